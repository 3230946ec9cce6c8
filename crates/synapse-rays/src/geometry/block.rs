//! Sixteen triangles side by side, for a quick test in 16-bit numbers of which ones a ray crosses.
//!
//! The test says "no", "perhaps" or "if it crosses the plane", and double precision decides the rest. So its rounding,
//! which depends on the processor's instructions, cannot change a result.

use super::triangle::{OVERLAP, Plane, Triangle};
use crate::vector::Vector;

pub(super) const LANES: usize = 16;
/// The side of the cell, and 1 in a normal.
const ONE: f64 = (1 << 14) as f64;
/// More than the rounding error of a height over a plane at the end of a ray, in the units of a product of two numbers.
const SLACK: f32 = (4e-4 * ONE * ONE) as f32;

/// Two 16-bit numbers, of which the first is the low half.
type Pair = i32;

#[inline(always)]
fn pair(first: f64, second: f64) -> Pair {
    // Adding 1.5 × 2^52 leaves the nearest whole number in the low bits.
    let bits = |value: f64| (value * ONE + (3u64 << 51) as f64).to_bits() as i32;
    bits(first) & 0xffff | bits(second) << 16
}

/// A ray within a cell, measured from the cell's centre in its sides.
#[derive(Clone, Copy)]
pub(crate) struct LocalRay {
    /// (x, y) and (z, 1).
    pub from: [Pair; 2],
    /// From there to its end: (x, y) and (z, 0).
    pub span: [Pair; 2],
    /// More than the rounding error of the product of a height and a slope.
    pub slack: f32,
}

impl LocalRay {
    #[inline(always)]
    pub fn new(from: Vector, span: Vector) -> Self {
        let slack = (8e-4 * (span[0].abs() + span[1].abs() + span[2].abs()) + 1e-6) * (ONE * ONE * ONE * ONE);
        Self {
            from: [pair(from[0], from[1]), pair(from[2], 1.0)],
            span: [pair(span[0], span[1]), pair(span[2], 0.0)],
            slack: slack as f32,
        }
    }
}

/// The coefficients (x, y) and (z, 1) of a plane, for each lane.
type Planes = [[Pair; LANES]; 2];

#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub(crate) struct Block {
    /// Those of the triangles, and then those of their three edges.
    planes: [Planes; 4],
    pub triangles: [u32; LANES],
}

impl Block {
    /// At most [`LANES`] of `all`, for the cell with this centre and side.
    pub fn new(chosen: &[u32], all: &[Triangle], centre: Vector, side: f64) -> Self {
        let mut block = Self { planes: [[[0; LANES]; 2]; 4], triangles: [0; LANES] };
        // No ray comes near the plane of an empty lane.
        block.planes[0][1] = [pair(0.0, 1.0); LANES];
        for (lane, &index) in chosen.iter().enumerate() {
            let Triangle { plane, edges: [a, b, c] } = &all[index as usize];
            for (rows, (plane, margin)) in
                block.planes.iter_mut().zip([(plane, 0.0), (a, OVERLAP), (b, OVERLAP), (c, OVERLAP)])
            {
                let (Plane { normal: [x, y, z], .. }, height) = (*plane, (plane.height(centre) + margin) / side);
                // An edge further away than this lies outside the cell and its margin.
                (rows[0][lane], rows[1][lane]) = (pair(x, y), pair(z, height.clamp(-1.9, 1.9)));
            }
            block.triangles[lane] = index;
        }
        block
    }
}

/// The triangles of a block that a ray may cross, as a bit for each lane.
pub(crate) struct Candidates {
    pub all: u16,
    /// Those that it crosses for certain if it crosses their plane.
    pub inside: u16,
}

/// A set of vector instructions.
pub(crate) trait Instructions: Copy {
    /// Leaves out the triangle `last`.
    fn candidates(self, block: &Block, ray: LocalRay, last: u32) -> Candidates;

    /// Starts to fetch what will soon be read. The address need not be valid.
    #[inline(always)]
    fn prefetch<T>(self, _address: *const T) {
        #[cfg(target_arch = "x86_64")]
        #[allow(unsafe_code)]
        // SAFETY: every such processor has the instruction, which never faults.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address.cast());
        }
    }

    /// The same for a value that fills several lines of the cache.
    #[inline(always)]
    fn prefetch_whole<T>(self, address: *const T) {
        (0..size_of::<T>() / 64).for_each(|line| self.prefetch(address.wrapping_byte_add(64 * line)));
    }
}

/// Plain loops, which the compiler turns into whatever vector instructions it may use.
#[derive(Clone, Copy)]
struct Portable;

impl Instructions for Portable {
    #[inline(always)]
    fn candidates(self, block: &Block, ray: LocalRay, last: u32) -> Candidates {
        let product = |a: Pair, b: Pair| {
            i32::from(a as i16).wrapping_mul(i32::from(b as i16)).wrapping_add((a >> 16).wrapping_mul(b >> 16))
        };
        let mut bits = 0;
        for lane in 0..LANES {
            let at =
                |of: &Planes, [xy, z]: [Pair; 2]| product(of[0][lane], xy).wrapping_add(product(of[1][lane], z)) as f32;
            let [plane, a, b, c] = &block.planes;
            let (start, change) = (at(plane, ray.from), at(plane, ray.span));
            let crosses = ((start + 0.5 * change).abs() < 0.5 * change.abs() + SLACK) & (block.triangles[lane] != last);
            // The heights over the edges where it crosses, all times the size of `change`, which spares a division.
            let over = |edge| at(edge, ray.from) * change.abs() - at(edge, ray.span) * start * 1f32.copysign(change);
            let exceed = |bound: f32| (over(a) >= bound) & (over(b) >= bound) & (over(c) >= bound);
            bits |= (u32::from(crosses & exceed(-ray.slack)) | u32::from(exceed(ray.slack)) << LANES) << lane;
        }
        Candidates { all: bits as u16, inside: (bits >> LANES) as u16 }
    }
}

/// Work that is compiled once for each set of instructions. Its `run` must be inlined.
pub(crate) trait Vectorized {
    type Output;

    fn run(self, instructions: impl Instructions) -> Self::Output;
}

/// Runs `work` with the widest vector instructions that this processor has.
#[inline]
pub(crate) fn vectorized<W: Vectorized>(work: W) -> W::Output {
    #[cfg(test)]
    let bits = WIDEST.get();
    #[cfg(not(test))]
    let bits = 512;
    #[cfg(target_arch = "x86_64")]
    return x86::with_vectors_up_to(bits, work);
    #[cfg(not(target_arch = "x86_64"))]
    {
        let _: u32 = bits;
        work.run(Portable)
    }
}

#[cfg(test)]
thread_local! {
    /// Lets a test stand in for a processor with narrower vectors.
    pub(crate) static WIDEST: std::cell::Cell<u32> = const { std::cell::Cell::new(512) };
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86 {
    use super::{Block, Candidates, Instructions, LocalRay, Planes, Portable, SLACK, Vectorized};
    use std::arch::x86_64::*;

    #[inline]
    pub fn with_vectors_up_to<W: Vectorized>(bits: u32, work: W) -> W::Output {
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,bmi1")]
        fn avx512<W: Vectorized>(work: W) -> W::Output {
            work.run(Avx512(()))
        }
        #[target_feature(enable = "avx2")]
        fn avx2<W: Vectorized>(work: W) -> W::Output {
            work.run(Portable)
        }
        if bits >= 512 && has_avx512() {
            // SAFETY: the processor has just been found to support these instructions.
            return unsafe { avx512(work) };
        }
        if bits >= 256 && is_x86_feature_detected!("avx2") {
            // SAFETY: as above.
            return unsafe { avx2(work) };
        }
        work.run(Portable)
    }

    fn has_avx512() -> bool {
        is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("bmi1")
    }

    /// Exists only where the processor has AVX-512.
    #[derive(Clone, Copy)]
    struct Avx512(());

    impl Instructions for Avx512 {
        #[inline(always)]
        fn candidates(self, block: &Block, ray: LocalRay, last: u32) -> Candidates {
            // SAFETY: `self` proves that the processor has these instructions.
            unsafe { candidates(block, ray, last) }
        }
    }

    /// The test of [`Portable`], with fused products and mask registers.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw")]
    fn candidates(block: &Block, ray: LocalRay, last: u32) -> Candidates {
        let all = |value: f32| _mm512_set1_ps(value);
        let at = |planes: &Planes, [xy, z]: [i32; 2]| {
            // SAFETY: each row is sixteen 32-bit numbers, as a register is.
            let [first, second] = unsafe { std::mem::transmute::<Planes, [__m512i; 2]>(*planes) };
            let product = |row, pair| _mm512_madd_epi16(row, _mm512_set1_epi32(pair));
            _mm512_cvtepi32_ps(_mm512_add_epi32(product(first, xy), product(second, z)))
        };
        let (start, change) = (at(&block.planes[0], ray.from), at(&block.planes[0], ray.span));
        let (size, middle) = (_mm512_abs_ps(change), _mm512_abs_ps(_mm512_fmadd_ps(change, all(0.5), start)));
        // SAFETY: as above.
        let triangles = unsafe { std::mem::transmute::<[u32; 16], __m512i>(block.triangles) };
        let others = _mm512_cmpneq_epi32_mask(triangles, _mm512_set1_epi32(last as i32));
        let crosses =
            _mm512_mask_cmp_ps_mask::<_CMP_LT_OQ>(others, middle, _mm512_fmadd_ps(size, all(0.5), all(SLACK)));
        let sign = _mm512_and_si512(_mm512_castps_si512(change), _mm512_set1_epi32(i32::MIN));
        let start = _mm512_castsi512_ps(_mm512_xor_si512(_mm512_castps_si512(start), sign));
        let over = |edge: &Planes| _mm512_fnmadd_ps(at(edge, ray.span), start, _mm512_mul_ps(at(edge, ray.from), size));
        let least =
            _mm512_min_ps(_mm512_min_ps(over(&block.planes[1]), over(&block.planes[2])), over(&block.planes[3]));
        let all_of_them = _mm512_mask_cmp_ps_mask::<_CMP_GE_OQ>(crosses, least, all(-ray.slack));
        Candidates { all: all_of_them, inside: _mm512_cmp_ps_mask::<_CMP_GE_OQ>(least, all(ray.slack)) }
    }
}
