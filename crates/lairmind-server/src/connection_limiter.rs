//! Counting connections.

use std::collections::HashMap;
use std::net::{IpAddr, Ipv6Addr, SocketAddr};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use tokio::net::{TcpListener, TcpStream};

use crate::{limits, lock};

pub struct ConnectionLimiter {
    per_address: u32,
    /// The total, and the count for each address.
    counts: Mutex<(u32, HashMap<IpAddr, u32>)>,
}

/// One connection's place, given up when dropped.
pub struct Pass(Arc<ConnectionLimiter>, OnceLock<IpAddr>);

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

    pub fn total(&self) -> u32 {
        lock(&self.counts).0
    }

    /// Behind a proxy the address is learnt later, and given to [`Pass::count_against`].
    pub fn admit(self: &Arc<Self>, address: Option<IpAddr>) -> Option<Pass> {
        let pass = Pass(self.clone(), OnceLock::new());
        let total = {
            let mut counts = lock(&self.counts);
            counts.0 += 1;
            counts.0
        };
        (total <= limits::CONNECTIONS && address.is_none_or(|address| pass.count_against(address)))
            .then_some(pass)
    }
}

impl Pass {
    /// False if that address has its fill. A connection counts once, however often it is asked.
    pub fn count_against(&self, address: IpAddr) -> bool {
        let (address, counts) = (household(address), &mut lock(&self.0.counts).1);
        let has_room = counts.get(&address).is_none_or(|&count| count < self.0.per_address);
        if has_room && self.1.set(address).is_ok() {
            *counts.entry(address).or_default() += 1;
        }
        self.1.get().is_some()
    }
}

impl Drop for Pass {
    fn drop(&mut self) {
        let mut counts = lock(&self.0.counts);
        counts.0 -= 1;
        if let Some(&address) = self.1.get()
            && let Some(count @ 2..) = counts.1.remove(&address)
        {
            counts.1.insert(address, count - 1);
        }
    }
}
