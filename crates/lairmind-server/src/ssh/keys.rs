//! From the bytes that a terminal sends to keys.

use lairmind::Dir;
use lairmind_screen::Key;

/// No key is longer, so anything that is gets dropped.
const LONGEST: usize = 16;

#[derive(Default)]
pub struct Decoder {
    /// The start of a key whose end has not come.
    pending: Vec<u8>,
    was_return: bool,
}

fn sequence(parameters: &[u8], last: u8) -> Option<Key> {
    Some(Key::Arrow(match (parameters.split(|&byte| byte == b';').next()?, last) {
        (_, b'A') => Dir::N,
        (_, b'B') => Dir::S,
        (_, b'C') => Dir::E,
        (_, b'D') => Dir::W,
        (_, b'H') | (b"1" | b"7", b'~') => Dir::NW,
        (_, b'F') | (b"4" | b"8", b'~') => Dir::SW,
        (b"5", b'~') => Dir::NE,
        (b"6", b'~') => Dir::SE,
        (_, b'E') => return Some(Key::Char('5')),
        (b"", b'p'..=b'y') => return Some(Key::Char((last - b'p' + b'0').into())),
        _ => return None,
    }))
}

impl Decoder {
    /// An escape that ends a packet is the Escape key.
    pub fn feed(&mut self, bytes: &[u8]) -> Vec<Key> {
        let mut keys = Vec::new();
        for &byte in bytes {
            if self.pending == [0x1b] && !matches!(byte, b'[' | b'O') {
                keys.push(Key::Escape);
                self.pending.clear();
            }
            self.pending.push(byte);
            let was_return = std::mem::replace(&mut self.was_return, byte == b'\r');
            keys.extend(match self.pending[..] {
                [0x1b, _, ref parameters @ .., last @ 0x40..=0xff] => sequence(parameters, last),
                [0x1b, ..] if self.pending.len() < LONGEST => continue,
                [b'\n'] if was_return => None,
                [b'\r' | b'\n'] => Some(Key::Enter),
                [b'\t'] => Some(Key::Tab),
                [0x08 | 0x7f] => Some(Key::Backspace),
                [control @ 1..=26] => Some(Key::Control((control - 1 + b'a').into())),
                _ => match str::from_utf8(&self.pending) {
                    Err(error) if error.error_len().is_none() => continue,
                    text => text
                        .ok()
                        .and_then(|text| text.chars().next())
                        .filter(|letter| !letter.is_control())
                        .map(Key::Char),
                },
            });
            self.pending.clear();
        }
        keys.extend(self.pending.pop_if(|byte| *byte == 0x1b).map(|_| Key::Escape));
        keys
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_found_across_packets() {
        let mut decoder = Decoder::default();
        let keys: Vec<Key> = [&b"\x1b[A\x1b["[..], b"6~\xc3", b"\xa9\r\n\x1bOq\x1b[99Z\x1b"]
            .iter()
            .flat_map(|bytes| decoder.feed(bytes))
            .collect();
        assert_eq!(
            keys,
            [
                Key::Arrow(Dir::N),
                Key::Arrow(Dir::SE),
                Key::Char('é'),
                Key::Enter,
                Key::Char('1'),
                Key::Escape
            ]
        );
    }

    #[test]
    fn no_bytes_give_a_control_character_or_pile_up() {
        let (mut decoder, mut rng) = (Decoder::default(), lairmind::Rng::new(1, 1));
        for _ in 0..50_000 {
            let bytes = [(); 5].map(|()| {
                if rng.one_in(2) { b"\x1b[O;1\xc2"[rng.below(6) as usize] } else { rng.below(256) as u8 }
            });
            assert!(
                decoder
                    .feed(&bytes)
                    .iter()
                    .all(|key| !matches!(key, Key::Char(letter) if letter.is_control()))
            );
            assert!(decoder.pending.len() < LONGEST);
        }
    }
}
