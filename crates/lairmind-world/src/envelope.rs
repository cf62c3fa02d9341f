//! The frame round everything that we store: a magic word, a version, the content and a checksum.

use lairmind_data::Error;
use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::xxh3_64;

/// One format of stored file.
#[derive(Clone, Copy, Debug)]
pub struct Envelope {
    magic: &'static [u8; 8],
    version: u32,
    noun: &'static str,
}

const HEAD: usize = 12;
const TAIL: usize = 8;

/// MessagePack with named fields, so that a later version can add one with a default.
pub(crate) fn encode(content: &impl Serialize, bytes: &mut Vec<u8>) {
    rmp_serde::encode::write_named(bytes, content).expect("our types serialise, and memory takes any write");
}

impl Envelope {
    /// A format that writes this version and reads any up to it. Errors call a file of it `noun`.
    pub const fn new(magic: &'static [u8; 8], version: u32, noun: &'static str) -> Self {
        Self { magic, version, noun }
    }

    /// Whether some bytes claim to be of this format, even if cut short.
    pub fn matches(&self, bytes: &[u8]) -> bool {
        bytes.starts_with(self.magic) || bytes.len() >= 4 && self.magic.starts_with(bytes)
    }

    /// Frames some content.
    pub fn seal(&self, content: &impl Serialize) -> Vec<u8> {
        let mut bytes = [&self.magic[..], &self.version.to_le_bytes()].concat();
        encode(content, &mut bytes);
        bytes.extend(xxh3_64(&bytes).to_le_bytes());
        bytes
    }

    /// Checks the frame and reads the content. Errors call the file `name`.
    pub fn open<T: DeserializeOwned>(&self, name: &str, bytes: &[u8]) -> Result<T, Error> {
        let noun = self.noun;
        let fail = |cause: String| Error::in_file(name, cause);
        if !self.matches(bytes) {
            return Err(fail(format!("this is not a Lairmind {noun}")));
        }
        let parts = bytes.split_last_chunk::<TAIL>().filter(|(framed, _)| framed.len() >= HEAD);
        let Some((framed, _)) = parts.filter(|(framed, sum)| xxh3_64(framed).to_le_bytes() == **sum) else {
            let cause =
                format!("this {noun} is damaged: its {} bytes do not match its checksum", bytes.len());
            return Err(fail(cause).help("it was cut short or altered after it was written"));
        };
        let version = u32::from_le_bytes([framed[8], framed[9], framed[10], framed[11]]);
        if version > self.version {
            let cause =
                format!("this {noun} has format {version}, and this program reads up to {}", self.version);
            return Err(fail(cause).help("open it with a newer Lairmind"));
        }
        rmp_serde::from_slice(&framed[HEAD..])
            .map_err(|error| fail(format!("this {noun} cannot be read: {error}")))
    }
}
