//! A start, the accepted inputs and the events, written as they happen.
//!
//! After a magic word and a version come records, each a length, its complement, MessagePack and a checksum. So a
//! file that a crash has cut short is good up to the cut, and one that was altered is known.

use lairmind_data::Error;
use lairmind_time::{ActorId, Millis};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use crate::envelope::encode;
use crate::{Command, Event, What};

const MAGIC: &[u8; 8] = b"LAIRFILM";
const VERSION: u32 = 1;

/// One step of a recording.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frame {
    /// Who gave what command, and when. A scenario's start holds its script, so its frames have none.
    #[serde(default)]
    pub input: Option<(ActorId, Command, Millis)>,
    /// What happened.
    pub events: Vec<Event>,
}

/// A recording that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recording {
    /// The starting state, as [`Scenario::save`](crate::Scenario::save) or a game made it.
    pub start: Vec<u8>,
    /// The recorded steps. The first holds what happened before the start, and the last holds the `end` event if the
    /// recording is complete.
    pub frames: Vec<Frame>,
}

fn record(content: &impl Serialize) -> Vec<u8> {
    let mut payload = Vec::new();
    encode(content, &mut payload);
    let length = payload.len() as u32;
    [&length.to_le_bytes()[..], &(!length).to_le_bytes(), &payload, &xxh3_64(&payload).to_le_bytes()].concat()
}

/// `None` where the bytes run out.
fn take<T: DeserializeOwned>(rest: &mut &[u8]) -> Option<Result<T, String>> {
    let (length, check) =
        (u32::from_le_bytes(*rest.first_chunk()?), u32::from_le_bytes(*rest.get(4..)?.first_chunk()?));
    // After a power cut, a file may end in zeros.
    if length != !check {
        return rest.iter().any(|&byte| byte != 0).then(|| Err("a length is wrong".into()));
    }
    let (payload, after) = rest[8..].split_at_checked(length as usize)?;
    let (sum, after) = after.split_first_chunk()?;
    *rest = after;
    Some(if u64::from_le_bytes(*sum) == xxh3_64(payload) {
        rmp_serde::from_slice(payload).map_err(|error| error.to_string())
    } else {
        Err("a checksum does not match".into())
    })
}

impl Frame {
    /// A step.
    pub fn new(input: Option<(ActorId, Command, Millis)>, events: Vec<Event>) -> Self {
        Self { input, events }
    }

    /// The bytes to add to a recording.
    pub fn to_bytes(&self) -> Vec<u8> {
        record(self)
    }
}

impl Recording {
    /// The bytes that a recording begins with.
    pub fn begin(start: &[u8]) -> Vec<u8> {
        [&MAGIC[..], &VERSION.to_le_bytes(), &record(&serde_bytes::Bytes::new(start))].concat()
    }

    /// Whether some bytes begin with a recording's header.
    pub fn matches(bytes: &[u8]) -> bool {
        bytes.starts_with(MAGIC)
    }

    /// Reads a recording, even one that was cut short. Errors use `name` as the file name.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let fail = |cause: &str| Error::in_file(name, cause);
        let cut = || fail("this recording was cut short before its first turn");
        let (version, mut rest) = bytes
            .strip_prefix(MAGIC)
            .ok_or_else(|| fail("this is not a Lairmind recording"))?
            .split_first_chunk()
            .ok_or_else(cut)?;
        if u32::from_le_bytes(*version) > VERSION {
            return Err(fail(&format!(
                "this recording has format {}, and this program reads up to {VERSION}",
                u32::from_le_bytes(*version)
            ))
            .help("open it with a newer Lairmind"));
        }
        let damaged =
            |step: usize, cause| fail(&format!("this recording is damaged at step {step}: {cause}"));
        let start: serde_bytes::ByteBuf =
            take(&mut rest).ok_or_else(cut)?.map_err(|cause| damaged(0, cause))?;
        let frames = std::iter::from_fn(|| take(&mut rest))
            .enumerate()
            .map(|(step, frame)| frame.map_err(|cause| damaged(step, cause)));
        Ok(Self { start: start.into_vec(), frames: frames.collect::<Result<_, _>>()? })
    }

    /// Whether the recording is complete, ending with the `end` event.
    pub fn is_whole(&self) -> bool {
        self.frames
            .last()
            .and_then(|frame| frame.events.last())
            .is_some_and(|event| matches!(event.what, What::End { .. }))
    }
}
