//! A trace as bytes.

use lairmind_data::Error;
use lairmind_grid::{Corners, Grid};
use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::xxh3_64;

use super::{Frame, Map, Square};

const MAGIC: &[u8; 8] = b"LAIRTRAC";
const VERSION: u32 = 1;
const MOST_SQUARES: u64 = 1 << 26;

pub(super) fn record(content: &impl Serialize) -> Vec<u8> {
    let payload = serde_json::to_vec(content).expect("our types serialise");
    let length = payload.len() as u32;
    [&length.to_le_bytes()[..], &(!length).to_le_bytes(), &payload, &xxh3_64(&payload).to_le_bytes()].concat()
}

pub(super) fn head(squares: &Grid<Square>, corners: Corners) -> Vec<u8> {
    let runs = squares.cells().chunk_by(PartialEq::eq).map(|run| (run.len() as u32, run[0])).collect();
    [
        &MAGIC[..],
        &VERSION.to_le_bytes(),
        &record(&Map { size: (squares.width(), squares.height()), corners, runs }),
    ]
    .concat()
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
    let is_sound = u64::from_le_bytes(*sum) == xxh3_64(payload);
    Some(if is_sound {
        serde_json::from_slice(payload).map_err(|error| error.to_string())
    } else {
        Err("a checksum does not match".into())
    })
}

/// A trace that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The map before the first frame.
    pub squares: Grid<Square>,
    /// How the game treats diagonal gaps.
    pub corners: Corners,
    /// Its turns.
    pub frames: Vec<Frame>,
    /// Whether it ends in the middle of a turn, as after a crash.
    pub is_cut: bool,
}

impl Trace {
    /// Whether some bytes claim to be a trace.
    pub fn matches(bytes: &[u8]) -> bool {
        bytes.starts_with(MAGIC)
    }

    /// Reads as much as is there. Errors call it `name`.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let fail = |cause: &str| Error::in_file(name, cause);
        let cut = || fail("this trace was cut short before its first turn");
        let (version, mut rest) = bytes
            .strip_prefix(MAGIC)
            .ok_or_else(|| fail("this is not a Lairmind trace"))?
            .split_first_chunk()
            .ok_or_else(cut)?;
        if let version @ 2.. = u32::from_le_bytes(*version) {
            return Err(fail(&format!(
                "this trace has format {version}, and this program reads up to {VERSION}"
            ))
            .help("open it with a newer Lairmind"));
        }
        let damaged = |place: String, cause| fail(&format!("this trace is damaged {place}: {cause}"));
        let Map { size: (width, height), corners, runs } =
            take(&mut rest).ok_or_else(cut)?.map_err(|cause| damaged("in its map".into(), cause))?;
        let count: u64 = runs.iter().map(|run| u64::from(run.0)).sum();
        let cells = || {
            runs.iter().flat_map(|&(length, square)| std::iter::repeat_n(square, length as usize)).collect()
        };
        let squares = (count <= MOST_SQUARES).then(|| Grid::from_cells(width, height, cells())).flatten();
        let squares = squares
            .ok_or_else(|| damaged("in its map".into(), "it is not of the size that it says".into()))?;
        let frames = std::iter::from_fn(|| take(&mut rest)).enumerate();
        let frames = frames
            .map(|(index, frame)| frame.map_err(|cause| damaged(format!("after {index} turns"), cause)))
            .collect::<Result<_, _>>()?;
        Ok(Self { squares, corners, frames, is_cut: !rest.is_empty() })
    }
}
