//! Claiming a name, and proving that it is yours.

use std::net::IpAddr;
use std::num::NonZeroU32;
use std::sync::{Arc, Mutex};

use argon2::password_hash::SaltString;
use argon2::{Argon2, PasswordHash, PasswordHasher, PasswordVerifier};
use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use lairmind_game::check_name;
use sha2::{Digest, Sha256};
use tokio::sync::Semaphore;

use crate::store::{Account, Credential, Store};
use crate::{connection_limiter, limits, lock};

/// A sentence for whoever was refused.
pub type Denial = &'static str;

const WRONG: Denial = "That name is taken, and this does not open it.";
const BANNED: Denial = "You are banned from this server.";
const TOO_MANY: Denial = "Too many attempts. Wait a minute.";
const FAULT: Denial = "The server cannot use its database just now.";

pub enum Proof {
    Password(String),
    /// The fingerprint of a key whose signature has been checked.
    Key(String),
    Token(String),
}

pub struct Accounts {
    store: Arc<Mutex<Store>>,
    attempts: DefaultKeyedRateLimiter<IpAddr>,
    hashing: Arc<Semaphore>,
}

pub fn random<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).expect("the system gives random numbers");
    bytes
}

fn digest(bytes: impl AsRef<[u8]>) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

pub fn hash_password(password: &str) -> Option<Credential> {
    let salt = SaltString::encode_b64(&random::<16>()).ok()?;
    Some(Credential::PasswordHash(
        Argon2::default().hash_password(password.as_bytes(), &salt).ok()?.to_string(),
    ))
}

/// Whether another key or password would be refused just the same.
pub fn is_final(denial: Denial) -> bool {
    [BANNED, TOO_MANY, FAULT].contains(&denial)
}

impl Accounts {
    pub fn new(store: Arc<Mutex<Store>>, per_address: u32) -> Self {
        let quota = Quota::per_minute(
            NonZeroU32::new(per_address * limits::LOGINS_PER_CONNECTION).unwrap_or(NonZeroU32::MIN),
        );
        Self {
            store,
            attempts: RateLimiter::keyed(quota),
            hashing: Semaphore::new(limits::CONCURRENT_HASHES).into(),
        }
    }

    pub async fn stored<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Store) -> rusqlite::Result<T> + Send + 'static,
    ) -> Result<T, Denial> {
        let store = self.store.clone();
        let done = tokio::task::spawn_blocking(move || work(&mut lock(&store))).await;
        done.map_err(|_| FAULT)?
            .inspect_err(|error| tracing::error!("cannot use the database: {error}"))
            .map_err(|_| FAULT)
    }

    /// The permit goes with the work, which outlives a client that hangs up.
    async fn hashed<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Option<T> + Send + 'static,
    ) -> Option<T> {
        let permit = self.hashing.clone().acquire_owned().await.ok()?;
        tokio::task::spawn_blocking(move || (work(), permit).0).await.ok()?
    }

    async fn hash(&self, password: String) -> Result<Credential, Denial> {
        if !limits::PASSWORD_LENGTH.contains(&password.chars().count()) {
            return Err("A password is 6 to 160 characters.");
        }
        self.hashed(move || hash_password(&password)).await.ok_or(FAULT)
    }

    fn count_attempt(&self, from: IpAddr) -> Result<(), Denial> {
        self.attempts.retain_recent();
        self.attempts.check_key(&connection_limiter::household(from)).map_err(|_| TOO_MANY)
    }

    pub async fn check_ban(&self, name: &str, from: IpAddr) -> Result<(), Denial> {
        let name = name.to_string();
        if self.stored(move |store| store.is_banned(&name, from)).await? { Err(BANNED) } else { Ok(()) }
    }

    /// Whether a key would open an account, or claim it.
    pub async fn wants_key(&self, name: &str, fingerprint: &str) -> bool {
        let (name, key) = (name.to_string(), Credential::Fingerprint(fingerprint.into()));
        let found = self.stored(move |store| store.account(&name)).await;
        found.is_ok_and(|found| found.is_none_or(|(_, credentials)| credentials.contains(&key)))
    }

    /// A name that nobody has goes to whoever first asks with a password or a key.
    pub async fn log_in(&self, name: &str, proof: Proof, from: IpAddr) -> Result<Account, Denial> {
        check_name(name)?;
        self.check_ban(name, from).await?;
        let (name, wanted) = (name.to_string(), name.to_string());
        let found = self.stored(move |store| store.account(&wanted)).await?;
        if found.is_none() || matches!(proof, Proof::Password(_)) {
            self.count_attempt(from)?;
        }
        let Some((account, credentials)) = found else {
            let credential = match proof {
                Proof::Password(password) => self.hash(password).await?,
                Proof::Key(fingerprint) => Credential::Fingerprint(fingerprint),
                Proof::Token(_) => return Err("Log in again."),
            };
            return self.stored(move |store| store.claim(&name, &credential)).await?.ok_or(WRONG);
        };
        let opens = match proof {
            Proof::Key(fingerprint) => credentials.contains(&Credential::Fingerprint(fingerprint)),
            Proof::Token(token) => credentials.contains(&Credential::TokenHash(digest(token))),
            Proof::Password(password) => {
                let hash = credentials
                    .into_iter()
                    .find_map(|it| if let Credential::PasswordHash(hash) = it { Some(hash) } else { None });
                let hash = hash
                    .ok_or("That name has a key and no password. Log in over SSH, and press A to set one.")?;
                self.hashed(move || {
                    Argon2::default()
                        .verify_password(password.as_bytes(), &PasswordHash::new(&hash).ok()?)
                        .ok()
                })
                .await
                .is_some()
            }
        };
        opens.then_some(account).ok_or(WRONG)
    }

    pub async fn add(&self, name: &str, proof: Proof) -> Result<(), Denial> {
        let (name, credential) = (
            name.to_string(),
            match proof {
                Proof::Password(password) => self.hash(password).await?,
                Proof::Key(fingerprint) => Credential::Fingerprint(fingerprint),
                Proof::Token(token) => Credential::TokenHash(digest(token)),
            },
        );
        self.stored(move |store| store.add_credential(&name, &credential)).await
    }

    /// A secret with which a page can come back without the password.
    pub async fn issue_token(&self, name: &str) -> Option<String> {
        let token = digest(random::<32>());
        self.add(name, Proof::Token(token.clone())).await.ok().map(|()| token)
    }
}
