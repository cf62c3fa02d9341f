//! Four rows of squares at once.
//!
//! Left to itself the compiler shuffles the rows between lanes, and a wave takes half as long again. So the AVX2
//! form is written out.

pub(super) const LANES: usize = 4;

pub(super) trait Lanes: Copy {
    fn new(rows: [u64; LANES]) -> Self;
    fn rows(self) -> [u64; LANES];
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn west<const BY: i32>(self) -> Self;
    fn east<const BY: i32>(self) -> Self;
    /// A bit for each row that is not blank.
    fn in_use(self) -> u64;
}

impl Lanes for [u64; LANES] {
    #[inline(always)]
    fn new(rows: Self) -> Self {
        rows
    }
    #[inline(always)]
    fn rows(self) -> Self {
        self
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        std::array::from_fn(|i| self[i] & other[i])
    }
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        std::array::from_fn(|i| self[i] | other[i])
    }
    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        std::array::from_fn(|i| self[i] ^ other[i])
    }
    #[inline(always)]
    fn west<const BY: i32>(self) -> Self {
        self.map(|row| row >> BY)
    }
    #[inline(always)]
    fn east<const BY: i32>(self) -> Self {
        self.map(|row| row << BY)
    }
    #[inline(always)]
    fn in_use(self) -> u64 {
        (0..LANES).map(|i| u64::from(self[i] != 0) << i).sum()
    }
}

/// Work that can be done with any [`Lanes`].
pub(super) trait Job {
    fn run<L: Lanes>(self);
}

/// Does a job with the best lanes that the processor has.
#[multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2"))]
pub(super) fn dispatch<J: Job>(job: J) {
    multiversion::target::match_target! {
        "x86_64+avx2" => job.run::<avx2::Avx2>(),
        _ => job.run::<[u64; LANES]>(),
    }
}

// SAFETY: the intrinsics need only that the processor has AVX2. No other file can name `Avx2`, and `dispatch` uses it
// only in the version that runs once AVX2 has been detected. The transmutes are between 32 bytes of plain integers.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{LANES, Lanes};

    #[derive(Clone, Copy)]
    pub(super) struct Avx2(__m256i);

    impl Lanes for Avx2 {
        #[inline(always)]
        fn new(rows: [u64; LANES]) -> Self {
            Self(unsafe { transmute::<[u64; LANES], __m256i>(rows) })
        }
        #[inline(always)]
        fn rows(self) -> [u64; LANES] {
            unsafe { transmute(self.0) }
        }
        #[inline(always)]
        fn and(self, other: Self) -> Self {
            Self(unsafe { _mm256_and_si256(self.0, other.0) })
        }
        #[inline(always)]
        fn or(self, other: Self) -> Self {
            Self(unsafe { _mm256_or_si256(self.0, other.0) })
        }
        #[inline(always)]
        fn xor(self, other: Self) -> Self {
            Self(unsafe { _mm256_xor_si256(self.0, other.0) })
        }
        #[inline(always)]
        fn west<const BY: i32>(self) -> Self {
            Self(unsafe { _mm256_srli_epi64::<BY>(self.0) })
        }
        #[inline(always)]
        fn east<const BY: i32>(self) -> Self {
            Self(unsafe { _mm256_slli_epi64::<BY>(self.0) })
        }
        #[inline(always)]
        fn in_use(self) -> u64 {
            let blank = unsafe {
                _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(self.0, _mm256_setzero_si256())))
            };
            (blank ^ 0xf) as u64
        }
    }
}
