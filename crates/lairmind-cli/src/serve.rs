//! `lairmind serve`.

use std::io::Write;
use std::net::SocketAddr;
use std::path::PathBuf;

use lairmind_server::{Doors, Settings};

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
    /// How many players a dungeon holds before newcomers get another
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = clap::value_parser!(u16).range(1..=50))]
    party: u16,
    /// The most connections from one address, and the most login attempts from it in a minute
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(2..=100_000))]
    per_address: u32,
    /// The page's public origin, such as https://example.org, behind a reverse proxy that sets X-Forwarded-For
    #[arg(long, value_name = "URL")]
    origin: Option<String>,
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

pub fn run(arguments: Arguments) -> Done {
    let Arguments { data, ssh, web, reaction_ms, party, per_address, origin } = arguments;
    let data = data.map_or_else(|| crate::play::data_folder().map(|folder| folder.join("server")), Ok)?;
    tracing_subscriber::fmt()
        .with_writer(std::io::stderr)
        .with_target(false)
        .log_internal_errors(false)
        .init();
    // The usual limit of 1,024 open files is below ours on connections.
    let _ = rlimit::increase_nofile_limit(16_384);
    let invite = |Doors { ssh, web, fingerprint }: &Doors| {
        let host = |address: &SocketAddr| {
            if address.ip().is_unspecified() { "THIS-MACHINE".into() } else { address.ip().to_string() }
        };
        let page = origin.clone().unwrap_or(if web.ip().is_unspecified() {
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
        let _ = writeln!(std::io::stdout(), "{text}");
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
        },
        invite,
    )?)
}
