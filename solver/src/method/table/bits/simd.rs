//! Operations on a cache line of eight words, for each set of vector instructions.

use bytemuck::Pod;

/// The words in a line.
pub const LINE: usize = 8;

/// The sources of the bits of a word: for each, a byte of a line and a mask with one bit of that byte.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct Picks {
    pub bytes: [u8; 64],
    pub bits: [u8; 64],
}

/// Operations on some words side by side.
pub trait Lanes: Copy {
    type Words: Pod;

    fn splat(self, word: u64) -> Self::Words;
    fn and(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn or(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn xor(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// Shifts each word left by up to 64 bits.
    fn shl(self, a: Self::Words, bits: u32) -> Self::Words;
    /// Shifts each word right by less than 64 bits.
    fn shr(self, a: Self::Words, bits: u32) -> Self::Words;

    /// The bits of `a` where `mask` is set, and of `b` elsewhere.
    #[inline(always)]
    fn select(self, mask: Self::Words, a: Self::Words, b: Self::Words) -> Self::Words {
        self.xor(b, self.and(mask, self.xor(a, b)))
    }
}

/// A proof that the processor has some instructions. Its [`Lanes`] are a line.
pub trait Simd: Lanes + Send + Sync + 'static {
    /// Whether [`pick`](Self::pick) takes a few instructions.
    const LOOKS_UP_BYTES: bool = false;

    /// Runs `body`, which must be inlined, compiled for these instructions.
    fn run<R>(self, body: impl FnOnce() -> R) -> R;

    /// The lanes of one register, for work that keeps many in use.
    fn register(self) -> impl Lanes;

    /// Starts fetching the line of item `at`, which may be past the end: nothing is read.
    ///
    /// It goes to the second-level cache, which can wait for many more lines at once than the first.
    #[inline(always)]
    fn prefetch<T>(self, _items: &[T], _at: usize) {}

    /// Gathers bits from the first `W` words of `line`.
    #[inline(always)]
    fn pick<const W: usize>(self, line: &[u64; LINE], picks: &Picks) -> u64 {
        let byte = |number: u8| line[usize::from(number / 8)].to_le_bytes()[usize::from(number % 8)];
        (0..64).fold(0, |all, i| all | u64::from(byte(picks.bytes[i]) & picks.bits[i] != 0) << i)
    }
}

/// Implements [`Lanes`] from an expression for each operation.
macro_rules! lanes {
    ($lanes:ty, $words:ty, |$self:ident, $a:ident, $b:ident, $word:ident, $bits:ident| {
        splat: $splat:expr, and: $and:expr, or: $or:expr, xor: $xor:expr, shl: $shl:expr, shr: $shr:expr,
    }) => {
        impl Lanes for $lanes {
            type Words = $words;

            #[inline(always)]
            fn splat($self, $word: u64) -> $words {
                $splat
            }
            #[inline(always)]
            fn and($self, $a: $words, $b: $words) -> $words {
                $and
            }
            #[inline(always)]
            fn or($self, $a: $words, $b: $words) -> $words {
                $or
            }
            #[inline(always)]
            fn xor($self, $a: $words, $b: $words) -> $words {
                $xor
            }
            #[inline(always)]
            fn shl($self, $a: $words, $bits: u32) -> $words {
                $shl
            }
            #[inline(always)]
            fn shr($self, $a: $words, $bits: u32) -> $words {
                $shr
            }
        }
    };
}

/// Plain words, which the compiler may pair up with the target's baseline vectors.
#[derive(Clone, Copy)]
pub struct Portable;

lanes!(Portable, [u64; LINE], |self, a, b, word, bits| {
    splat: [word; LINE],
    and: std::array::from_fn(|i| a[i] & b[i]),
    or: std::array::from_fn(|i| a[i] | b[i]),
    xor: std::array::from_fn(|i| a[i] ^ b[i]),
    shl: std::array::from_fn(|i| a[i].unbounded_shl(bits)),
    shr: std::array::from_fn(|i| a[i] >> bits),
});

impl Simd for Portable {
    #[inline(always)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn register(self) -> impl Lanes {
        self
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{__m128i, __m256i, __m512i, _MM_HINT_T1};

    use bytemuck::cast;
    use pulp::x86::{V3, V4};

    use super::{LINE, Lanes, Picks, Simd};

    /// Half a line, in AVX2.
    #[derive(Clone, Copy)]
    struct Half(V3);

    lanes!(Half, __m256i, |self, a, b, word, bits| {
        splat: cast([word; LINE / 2]),
        and: self.0.avx2._mm256_and_si256(a, b),
        or: self.0.avx2._mm256_or_si256(a, b),
        xor: self.0.avx2._mm256_xor_si256(a, b),
        shl: self.0.avx2._mm256_sllv_epi64(a, self.splat(bits.into())),
        shr: self.0.avx2._mm256_srlv_epi64(a, self.splat(bits.into())),
    });

    lanes!(V3, [__m256i; 2], |self, a, b, word, bits| {
        splat: cast([word; LINE]),
        and: [Half(self).and(a[0], b[0]), Half(self).and(a[1], b[1])],
        or: [Half(self).or(a[0], b[0]), Half(self).or(a[1], b[1])],
        xor: [Half(self).xor(a[0], b[0]), Half(self).xor(a[1], b[1])],
        shl: [Half(self).shl(a[0], bits), Half(self).shl(a[1], bits)],
        shr: [Half(self).shr(a[0], bits), Half(self).shr(a[1], bits)],
    });

    lanes!(V4, __m512i, |self, a, b, word, bits| {
        splat: cast([word; LINE]),
        and: self.avx512f._mm512_and_si512(a, b),
        or: self.avx512f._mm512_or_si512(a, b),
        xor: self.avx512f._mm512_xor_si512(a, b),
        shl: self.avx512f._mm512_sllv_epi64(a, self.splat(bits.into())),
        shr: self.avx512f._mm512_srlv_epi64(a, self.splat(bits.into())),
    });

    impl Simd for V3 {
        const LOOKS_UP_BYTES: bool = true;

        #[inline(always)]
        fn run<R>(self, body: impl FnOnce() -> R) -> R {
            self.vectorize(body)
        }

        #[inline(always)]
        fn register(self) -> impl Lanes {
            Half(self)
        }

        #[inline(always)]
        fn prefetch<T>(self, items: &[T], at: usize) {
            self.sse._mm_prefetch::<_MM_HINT_T1>(items.as_ptr().wrapping_add(at).cast());
        }

        #[inline(always)]
        fn pick<const W: usize>(self, line: &[u64; LINE], picks: &Picks) -> u64 {
            let ([low, high], [low_bits, high_bits]) = (cast(picks.bytes), cast(picks.bits));
            Half(self).pick::<W>(line, low, low_bits) | Half(self).pick::<W>(line, high, high_bits) << 32
        }
    }

    impl Half {
        /// One lookup reaches 16 bytes, so each quarter of the line is looked in. An index of 128 or more finds nothing.
        ///
        /// Blending them would not do: the compiler takes a blend's mask out of a loop, and rebuilds it byte by byte.
        #[inline(always)]
        fn pick<const W: usize>(self, line: &[u64; LINE], bytes: __m256i, bits: __m256i) -> u64 {
            let (avx2, quarters, mut found) = (self.0.avx2, cast::<_, [__m128i; 4]>(*line), self.splat(0));
            for (number, &quarter) in (0u8..).zip(&quarters[..W.div_ceil(2)]) {
                let within = avx2._mm256_adds_epu8(self.xor(bytes, cast([16 * number; 32])), cast([128u8 - 16; 32]));
                found = self.or(found, avx2._mm256_shuffle_epi8(avx2._mm256_broadcastsi128_si256(quarter), within));
            }
            (avx2._mm256_movemask_epi8(avx2._mm256_cmpeq_epi8(avx2._mm256_and_si256(found, bits), bits)) as u32).into()
        }
    }

    impl Simd for V4 {
        const LOOKS_UP_BYTES: bool = true;

        #[inline(always)]
        fn run<R>(self, body: impl FnOnce() -> R) -> R {
            self.vectorize(body)
        }

        #[inline(always)]
        fn register(self) -> impl Lanes {
            self
        }

        #[inline(always)]
        fn prefetch<T>(self, items: &[T], at: usize) {
            Simd::prefetch(*self, items, at);
        }

        /// One lookup reaches the whole line, but in pairs of bytes. Within 16 bytes, one gives the whole word.
        #[inline(always)]
        fn pick<const W: usize>(self, line: &[u64; LINE], picks: &Picks) -> u64 {
            let bw = self.avx512bw;
            if W <= 2 {
                let line = self.avx512f._mm512_broadcast_i32x4(cast([line[0], line[1]]));
                return bw._mm512_test_epi8_mask(bw._mm512_shuffle_epi8(line, cast(picks.bytes)), cast(picks.bits));
            }
            let (bytes, bits): ([__m256i; 2], [__m256i; 2]) = (cast(picks.bytes), cast(picks.bits));
            let mut word = 0;
            for half in 0..2 {
                let (bytes, bits) = (bw._mm512_cvtepu8_epi16(bytes[half]), bw._mm512_cvtepu8_epi16(bits[half]));
                let bits =
                    bw._mm512_mask_slli_epi16::<8>(bits, bw._mm512_test_epi16_mask(bytes, cast([1u16; 32])), bits);
                let pairs = bw._mm512_permutexvar_epi16(bw._mm512_srli_epi16::<1>(bytes), cast(*line));
                word |= u64::from(bw._mm512_test_epi16_mask(pairs, bits)) << (32 * half);
            }
            word
        }
    }
}
