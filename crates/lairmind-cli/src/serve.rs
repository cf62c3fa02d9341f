//! `lairmind serve`.

use std::io::Write;
use std::net::SocketAddr;
use std::path::PathBuf;

use lairmind_server::{Doors, Origin, Settings};

use crate::failure::Done;

#[derive(clap::Args)]
pub struct Arguments {
    /// Where the database and the host key are kept [default: `server` in the platform's data folder]
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Where to listen for SSH; 0.0.0.0:2222 lets other machines in
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:2222", value_parser = address)]
    ssh: SocketAddr,
    /// Where to listen for browsers
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:8080", value_parser = address)]
    web: SocketAddr,
    /// How long a player in a group may think, beyond their interval, before they are moved by force
    #[arg(long, value_name = "N", default_value_t = 3000, value_parser = clap::value_parser!(u64).range(..=3_600_000))]
    reaction_ms: u64,
    /// The most heroes in one dungeon
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = clap::value_parser!(u16).range(1..=50))]
    party: u16,
    /// The most connections from one address, and the most login attempts from it in a minute
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(2..=100_000))]
    per_address: u32,
    /// Lets players harm each other and each other's pets
    #[arg(long)]
    pvp: bool,
    /// The page's public address, such as https://example.org, behind a reverse proxy
    #[arg(long, value_name = "URL")]
    origin: Option<Origin>,
    /// Takes each browser's address from X-Forwarded-For. Give it only if your proxy sets that
    #[arg(long)]
    trust_proxy: bool,
    /// Where to offer Prometheus metrics, at /metrics; a port alone is on loopback
    #[arg(long, value_name = "ADDR", value_parser = address)]
    metrics: Option<SocketAddr>,
}

/// A port alone is on loopback.
fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let port = text
        .strip_prefix("localhost:")
        .unwrap_or(text)
        .parse()
        .map(|port: u16| ([127, 0, 0, 1], port).into());
    port.or_else(|_| text.parse()).map_err(|_| "give a port, or an address and a port such as 0.0.0.0:2222")
}

/// The one that `--data` names, or else the usual one.
pub fn folder(data: Option<PathBuf>) -> Result<PathBuf, lairmind::Error> {
    data.map_or_else(|| crate::play::data_folder().map(|folder| folder.join("server")), Ok)
}

pub fn run(arguments: Arguments) -> Done {
    let Arguments { data, ssh, web, reaction_ms, party, per_address, pvp, origin, trust_proxy, metrics } =
        arguments;
    let data = folder(data)?;
    tracing_subscriber::fmt()
        .with_writer(std::io::stderr)
        .with_target(false)
        .log_internal_errors(false)
        .init();
    // The usual limit of 1,024 open files is below ours on connections.
    let _ = rlimit::increase_nofile_limit(16_384);
    let invite = |Doors { ssh, web, metrics, fingerprint }: &Doors| {
        let host = |address: &SocketAddr| {
            if address.ip().is_unspecified() { "THIS-MACHINE".into() } else { address.ip().to_string() }
        };
        let page = origin.as_ref().map(Origin::to_string).unwrap_or(if web.ip().is_unspecified() {
            format!("http://{}:{}/", host(web), web.port())
        } else {
            format!("http://{web}/")
        });
        let text = format!(
            "Lairmind is serving from {}. Ctrl-C saves and stops.\n  host key  {fingerprint}\n  terminal  ssh -p {} NAME@{}\n  browser   {page}",
            data.display(),
            ssh.port(),
            host(ssh)
        );
        let metrics =
            metrics.map(|address| format!("\n  metrics   http://{address}/metrics")).unwrap_or_default();
        let _ = writeln!(std::io::stdout(), "{text}{metrics}");
    };
    Ok(lairmind_server::serve(
        Settings {
            data: data.clone(),
            ssh,
            web,
            reaction_ms,
            party: party.into(),
            per_address,
            origin: origin.clone(),
            pvp,
            trust_proxy,
            metrics,
        },
        invite,
    )?)
}
