//! Every limit that a client can meet. The operator's page lists them.

use std::num::NonZeroU32;
use std::time::Duration;

pub const CONNECTIONS: u32 = 4000;
pub const ACCOUNTS: u32 = 100_000;
/// Password attempts and claims in a minute, for each connection that an address is allowed.
pub const LOGINS_PER_CONNECTION: u32 = 1;
pub const CONCURRENT_HASHES: usize = 2;
pub const TIME_TO_LOG_IN: Duration = Duration::from_secs(60);
pub const PASSWORD_LENGTH: std::ops::RangeInclusive<usize> = 6..=160;
/// Browsers that an account stays logged in on.
pub const TOKENS: u32 = 5;
pub const MESSAGE_BYTES: usize = 1024;
pub const INPUTS_PER_SECOND: NonZeroU32 = NonZeroU32::new(60).unwrap();
pub const INPUT_BURST: NonZeroU32 = NonZeroU32::new(300).unwrap();
/// Chat lines and changes to an account: a burst of this many, and then one a second.
pub const CHAT_BURST: NonZeroU32 = NonZeroU32::new(5).unwrap();
pub const WINDOW: (u16, u16) = (200, 70);
/// The keys that an SSH client may offer, and passwords that it may try, in all.
pub const SSH_ATTEMPTS: usize = 64;
pub const MUTES: usize = 100;
/// A client is dropped when a frame has waited this long for it.
pub const TIME_TO_READ: Duration = Duration::from_secs(10);
/// A silent connection is asked for a sign of life this often, and dropped after two with none.
pub const KEEP_ALIVE: Duration = Duration::from_secs(45);
