//! The SSH door.

mod keys;
mod relay;
mod visit;

use std::io::Write;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use lairmind::Error;
use russh::keys::ssh_key::LineEnding;
use russh::keys::ssh_key::private::Ed25519Keypair;
use russh::keys::{HashAlg, PrivateKey, PublicKey};
use russh::server::Config;
use russh::{MethodKind, MethodSet};
use tokio::net::TcpListener;

use self::visit::{Progress, Visit};
use crate::hub::Hub;
use crate::{connection_limiter, limits};

pub fn fingerprint(key: &PublicKey) -> String {
    key.fingerprint(HashAlg::Sha256).to_string()
}

fn methods() -> MethodSet {
    MethodSet::from(&[MethodKind::PublicKey, MethodKind::Password][..])
}

/// Reads the host key, or makes one that only this user can read.
pub fn host_key(folder: &Path) -> Result<PrivateKey, Error> {
    let (path, draft) = (folder.join("host_key"), folder.join("host_key.new"));
    let make = || -> Result<(), Box<dyn std::error::Error>> {
        let text = PrivateKey::from(Ed25519Keypair::from_seed(&crate::accounts::random()))
            .to_openssh(LineEnding::LF)?;
        let mut options = std::fs::File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let mut file = options.write(true).create(true).truncate(true).open(&draft)?;
        file.write_all(text.as_bytes())?;
        Ok(file.sync_all().and_then(|()| std::fs::rename(&draft, &path))?)
    };
    let read = || Ok(PrivateKey::from_openssh(std::fs::read(&path)?)?);
    (if path.exists() { Ok(()) } else { make() }).and_then(|()| read()).map_err(|error| {
        Error::in_file(path.display().to_string(), format!("cannot use this host key: {error}"))
    })
}

pub async fn serve(listener: TcpListener, host_key: PrivateKey, hub: Arc<Hub>) {
    let config = Arc::new(Config {
        methods: methods(),
        keys: vec![host_key],
        // An agent may offer dozens of keys. Guesses at passwords are limited by address.
        auth_rejection_time: Duration::from_millis(50),
        auth_rejection_time_initial: Some(Duration::ZERO),
        max_auth_attempts: limits::SSH_ATTEMPTS,
        inactivity_timeout: None,
        keepalive_interval: Some(limits::KEEP_ALIVE),
        keepalive_max: 2,
        window_size: 64 * 1024,
        ..Config::default()
    });
    loop {
        let (stream, peer) = connection_limiter::accept(&listener).await;
        let Some(pass) = hub.limiter.admit(Some(peer.ip())) else {
            hub.note_refusal("", peer.ip(), "too many connections");
            continue;
        };
        let (config, (visit, mut progress)) = (config.clone(), Visit::new(hub.clone(), peer.ip()));
        tokio::spawn(async move {
            let session = async { russh::server::start_stream(config, stream, visit).await?.1.await };
            // Dropping the session closes the socket, whatever the client does.
            let patience = async {
                let has_begun = tokio::time::timeout(
                    limits::TIME_TO_LOG_IN,
                    progress.wait_for(|it| *it != Progress::LoggingIn),
                )
                .await
                .is_ok();
                if has_begun && progress.wait_for(|it| *it == Progress::Over).await.is_ok() {
                    tokio::time::sleep(Duration::from_secs(2)).await;
                }
            };
            tokio::select! { _ = session => {}, () = patience => {} }
            drop(pass);
        });
    }
}
