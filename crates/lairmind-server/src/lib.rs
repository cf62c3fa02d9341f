//! Hosts the game over SSH and the web.
//!
//! Connections are tasks. They send keys to the hub, one thread that owns every dungeon and draws every screen.
//! A second thread writes the hub's snapshots to SQLite, so that no player waits for the disk.
//!
//! This crate serves the `lairmind` program, and its interface may change in any release.
// This is where the game meets clocks, files and sockets.
#![allow(clippy::disallowed_types, clippy::disallowed_methods)]

mod accounts;
mod connection_limiter;
mod hub;
mod limits;
mod link;
mod ssh;
mod store;
mod web;

use std::net::SocketAddr;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, mpsc};

use lairmind::Error;
use tokio::net::TcpListener;

use self::accounts::Accounts;
use self::connection_limiter::ConnectionLimiter;
use self::hub::{Hub, Message};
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
    /// Sureal Time's reaction time.
    pub reaction_ms: u64,
    /// How many players a dungeon holds before newcomers get another.
    pub party: usize,
    /// The most connections from one address.
    pub per_address: u32,
    /// The page's public origin, behind a reverse proxy that sets `X-Forwarded-For`.
    pub origin: Option<String>,
}

/// Where a server that has started can be reached.
#[derive(Clone, Debug)]
pub struct Doors {
    /// Its SSH address.
    pub ssh: SocketAddr,
    /// Its web address.
    pub web: SocketAddr,
    /// The fingerprint of its host key.
    pub fingerprint: String,
}

/// What every connection shares.
struct Lobby {
    settings: Settings,
    accounts: Arc<Accounts>,
    limiter: Arc<ConnectionLimiter>,
    hub: mpsc::Sender<Message>,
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

#[cfg(unix)]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut term, mut interrupt, mut hang_up) =
        (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?, signal(SignalKind::hangup())?);
    Ok(async move {
        tokio::select! { _ = term.recv() => {}, _ = interrupt.recv() => {}, _ = hang_up.recv() => {} }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    Ok(async { _ = tokio::signal::ctrl_c().await })
}

/// Serves until told to stop, and then saves everything. `on_start` is called once it is listening.
pub fn serve(settings: Settings, on_start: impl FnOnce(&Doors)) -> Result<(), Error> {
    let cannot_start = |error| Error::new(format!("cannot start: {error}"));
    tokio::runtime::Runtime::new().map_err(cannot_start)?.block_on(async {
        let store = Arc::new(Mutex::new(Store::open(&settings.data)?));
        let (host_key, stop) = (ssh::host_key(&settings.data)?, stop_signal().map_err(cannot_start)?);
        let ((ssh_listener, ssh), (web_listener, web)) =
            (listen(settings.ssh, "--ssh").await?, listen(settings.web, "--web").await?);
        let ((sender, inbox), accounts) =
            (mpsc::channel(), Arc::new(Accounts::new(store.clone(), settings.per_address)));
        let hub = Hub::open(&settings, store, accounts.clone(), sender.clone())?;
        let mut hub = tokio::task::spawn_blocking(move || hub.run(&inbox));
        on_start(&Doors { ssh, web, fingerprint: ssh::fingerprint(host_key.public_key()) });
        let lobby = Arc::new(Lobby {
            limiter: ConnectionLimiter::new(settings.per_address),
            settings,
            accounts,
            hub: sender,
        });
        let doors = [
            tokio::spawn(ssh::serve(ssh_listener, host_key, lobby.clone())),
            tokio::spawn(web::serve(web_listener, lobby.clone())),
        ];
        let ended = tokio::select! {
            ended = &mut hub => ended,
            () = stop => {
                doors.iter().for_each(|door| door.abort());
                let _ = lobby.hub.send(Message::Stop);
                hub.await
            }
        };
        // Farewells are still on their way out.
        tokio::time::sleep(std::time::Duration::from_millis(200)).await;
        ended.map_err(|_| Error::new("the server failed; its last snapshot is safe"))?
    })
}
