//! What the server counts, in Prometheus's text format.

use std::fmt::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use axum::Router;
use axum::http::header;
use axum::routing::get;
use tokio::net::TcpListener;

use crate::hub::Hub;
use crate::{connection_limiter, lock, web};

#[derive(Default)]
pub struct Counter(AtomicU64);

impl Counter {
    pub fn add(&self, count: usize) {
        self.0.fetch_add(count as u64, Ordering::Relaxed);
    }

    pub fn subtract(&self, count: usize) {
        self.0.fetch_sub(count as u64, Ordering::Relaxed);
    }

    pub fn get(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }
}

#[derive(Default)]
pub struct Metrics {
    pub logins: Counter,
    pub refusals: Counter,
    pub moves: Counter,
    pub frames: Counter,
    pub panics: Counter,
    /// The screens whose hero keeps time with another.
    pub in_company: Counter,
}

fn text(hub: &Hub) -> String {
    let (metrics, mut text) = (&hub.metrics, String::new());
    let (dungeons, damaged) = lock(&hub.parties).counts();
    for (name, help, value) in [
        ("connections", "Open connections, logged in or not.", hub.limiter.total().into()),
        ("players", "Players and guests who are on.", hub.peers.count() as u64),
        ("players_in_company", "Those whose hero keeps time with another.", metrics.in_company.get()),
        ("dungeons", "Dungeons in the database.", dungeons as u64),
        ("dungeons_loaded", "Dungeons in memory.", hub.loaded_count() as u64),
        ("dungeons_damaged", "Dungeons that cannot be read, and are set aside.", damaged as u64),
        ("saving_fails", "1 while the database cannot be written.", hub.trouble().is_some().into()),
        ("logins_total", "Logins.", metrics.logins.get()),
        ("refusals_total", "Refused logins and connections.", metrics.refusals.get()),
        ("moves_total", "Players' moves.", metrics.moves.get()),
        ("frames_total", "Screens drawn.", metrics.frames.get()),
        ("panics_total", "Bugs that sent a dungeon back to its last save.", metrics.panics.get()),
    ] {
        let sort = if name.ends_with("_total") { "counter" } else { "gauge" };
        _ = writeln!(
            text,
            "# HELP lairmind_{name} {help}\n# TYPE lairmind_{name} {sort}\nlairmind_{name} {value}"
        );
    }
    text
}

pub async fn serve(listener: TcpListener, hub: Arc<Hub>) {
    let page = async move || ([(header::CONTENT_TYPE, "text/plain; version=0.0.4")], text(&hub));
    let router = Router::new().route("/metrics", get(page));
    loop {
        tokio::spawn(web::answer(connection_limiter::accept(&listener).await.0, router.clone()));
    }
}
