//! Hosts the game over SSH and the web.
//!
//! Each connection is a task that owns its screen. It locks its dungeon to make a move or draw a frame, so dungeons run
//! on all cores and a key is answered without a change of thread. Each dungeon has a task too, for its timers.
//! One more thread writes their snapshots to SQLite, so that no player waits for the disk.
//!
//! This crate serves the `lairmind` program, and its interface may change in any release.
// This is where the game meets clocks, files and sockets.
#![allow(clippy::disallowed_types, clippy::disallowed_methods)]

mod accounts;
pub mod admin;
mod client;
mod connection_limiter;
mod hub;
mod limits;
mod link;
mod metrics;
mod origin;
mod signals;
mod ssh;
mod store;
mod web;

use std::net::SocketAddr;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lairmind::Error;
use tokio::net::TcpListener;

use self::hub::Hub;
pub use self::origin::Origin;
pub use self::store::Store;

/// How to serve.
#[derive(Clone, Debug)]
pub struct Settings {
    /// The folder of the database and the host key.
    pub data: PathBuf,
    /// Where to listen for SSH.
    pub ssh: SocketAddr,
    /// Where to listen for browsers.
    pub web: SocketAddr,
    /// Where to offer Prometheus its metrics, if anywhere.
    pub metrics: Option<SocketAddr>,
    /// Sureal Time's reaction time.
    pub reaction_ms: u64,
    /// The most heroes in one dungeon.
    pub party: usize,
    /// Whether players may harm each other.
    pub pvp: bool,
    /// The most connections from one address.
    pub per_address: u32,
    /// The page's public address, behind a reverse proxy.
    pub origin: Option<Origin>,
    /// Whether `X-Forwarded-For` is believed.
    pub trust_proxy: bool,
}

/// Where a server that has started can be reached.
#[derive(Clone, Debug)]
pub struct Doors {
    /// Its SSH address.
    pub ssh: SocketAddr,
    /// Its web address.
    pub web: SocketAddr,
    /// That of its metrics.
    pub metrics: Option<SocketAddr>,
    /// The fingerprint of its host key.
    pub fingerprint: String,
}

/// A panic in a dungeon is caught inside its lock, and nothing else is left half changed by one.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

async fn listen(address: SocketAddr, flag: &str) -> Result<(TcpListener, SocketAddr), Error> {
    let fail = |error| {
        Error::new(format!("cannot listen on {address}: {error}"))
            .help(format!("choose another address with {flag}"))
    };
    let listener = TcpListener::bind(address).await.map_err(fail)?;
    let address = listener.local_addr().map_err(fail)?;
    Ok((listener, address))
}

/// Serves until told to stop, and then saves everything. `on_start` is called once it is listening.
pub fn serve(settings: Settings, on_start: impl FnOnce(&Doors)) -> Result<(), Error> {
    let cannot_start = |error| Error::new(format!("cannot start: {error}"));
    tokio::runtime::Runtime::new().map_err(cannot_start)?.block_on(async {
        let store = Store::open(&settings.data)?;
        let (host_key, stop) = (ssh::host_key(&settings.data)?, signals::stop().map_err(cannot_start)?);
        let ((ssh_listener, ssh), (web_listener, web)) =
            (listen(settings.ssh, "--ssh").await?, listen(settings.web, "--web").await?);
        let (metrics_listener, metrics) = match settings.metrics {
            Some(address) => Some(listen(address, "--metrics").await?).unzip(),
            None => (None, None),
        };
        if settings.origin.is_some() && !settings.trust_proxy {
            tracing::warn!(
                "without --trust-proxy, all browsers count as the proxy's one address, and share its limits"
            );
        }
        let hub: Arc<Hub> = Hub::open(Settings { ssh, web, ..settings }, store)?;
        on_start(&Doors { ssh, web, metrics, fingerprint: ssh::fingerprint(host_key.public_key()) });
        let mut tasks = tokio::task::JoinSet::new();
        tasks.spawn(ssh::serve(ssh_listener, host_key, hub.clone()));
        tasks.spawn(web::serve(web_listener, hub.clone()));
        tasks.spawn(admin::obey(hub.clone()));
        metrics_listener.map(|listener| tasks.spawn(metrics::serve(listener, hub.clone())));
        tracing::info!("stopping, on {}", stop.await);
        tasks.abort_all();
        let saved = hub.stop();
        // Farewells are still on their way out.
        tokio::time::sleep(std::time::Duration::from_millis(200)).await;
        saved
    })
}
