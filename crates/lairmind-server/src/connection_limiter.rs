//! Counting connections.

use std::collections::HashMap;
use std::net::{IpAddr, Ipv6Addr, SocketAddr};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tokio::net::{TcpListener, TcpStream};

use crate::limits;

pub struct ConnectionLimiter {
    per_address: u32,
    /// The total, and the count for each address.
    counts: Mutex<(u32, HashMap<IpAddr, u32>)>,
}

/// One connection's place, given up when dropped.
pub struct Pass(Arc<ConnectionLimiter>, Option<IpAddr>);

/// One subscriber holds a whole IPv6 /64.
pub fn household(address: IpAddr) -> IpAddr {
    match address.to_canonical() {
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
        address => address,
    }
}

pub async fn accept(listener: &TcpListener) -> (TcpStream, SocketAddr) {
    loop {
        match listener.accept().await {
            Ok((stream, peer)) if stream.set_nodelay(true).is_ok() => return (stream, peer),
            Ok(_) => {}
            Err(error) => {
                tracing::warn!("cannot accept a connection: {error}");
                tokio::time::sleep(Duration::from_millis(500)).await;
            }
        }
    }
}

impl ConnectionLimiter {
    pub fn new(per_address: u32) -> Arc<Self> {
        Arc::new(Self { per_address, counts: Mutex::default() })
    }

    /// With no address, only the total is checked.
    pub fn admit(self: &Arc<Self>, address: Option<IpAddr>) -> Option<Pass> {
        let (address, (total, counts)) = (address.map(household), &mut *self.counts.lock().ok()?);
        if *total >= limits::CONNECTIONS
            || address
                .and_then(|address| counts.get(&address))
                .is_some_and(|&count| count >= self.per_address)
        {
            return None;
        }
        *total += 1;
        address.into_iter().for_each(|address| *counts.entry(address).or_default() += 1);
        Some(Pass(self.clone(), address))
    }
}

impl Drop for Pass {
    fn drop(&mut self) {
        let Ok(mut counts) = self.0.counts.lock() else { return };
        counts.0 -= 1;
        if let Some(address) = self.1
            && let Some(count @ 2..) = counts.1.remove(&address)
        {
            counts.1.insert(address, count - 1);
        }
    }
}
