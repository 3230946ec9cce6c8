//! A solution across x without a zero, for real, imaginary and vanishing α alike.

use crate::Span;

/// The solution of φ″ = −α² φ with φ′ = `uptake` · φ at the low wall and φ = 1 at the high one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Profile {
    length: f64,
    uptake: f64,
    alpha_squared: f64,
    /// [`basis`] at the high wall.
    end: [f64; 2],
}

/// cos(α x) and sin(α x)/α. With α = jθ both are divided by exp(θ x), which would overflow.
fn basis(alpha_squared: f64, place: f64) -> [f64; 2] {
    let size = alpha_squared.abs().sqrt();
    if alpha_squared > 0.0 {
        let (sine, cosine) = libm::sincos(size * place);
        [cosine, sine / size]
    } else {
        let fall = libm::expm1(-2.0 * size * place);
        [1.0 + fall / 2.0, if fall == 0.0 { place } else { -fall / (2.0 * size) }]
    }
}

impl Profile {
    pub fn new(length: f64, uptake: f64, alpha_squared: f64) -> Self {
        Self { length, uptake, alpha_squared, end: basis(alpha_squared, length) }
    }

    fn height(&self, [cosine, sine]: [f64; 2]) -> f64 {
        cosine + self.uptake * sine
    }

    /// θ, or 0 where α is real.
    fn steepness(&self) -> f64 {
        (-self.alpha_squared).max(0.0).sqrt()
    }

    /// φ at the low wall.
    pub fn start(&self) -> f64 {
        self.mean(Span::new(0.0, 0.0, self.length))
    }

    /// φ′ at the high wall.
    pub fn slope(&self) -> f64 {
        let [cosine, sine] = self.end;
        (self.uptake * cosine - self.alpha_squared * sine) / self.height(self.end)
    }

    pub fn mean(&self, span: Span) -> f64 {
        let middle = self.height(basis(self.alpha_squared, span.centre())) / self.height(self.end);
        if self.alpha_squared >= 0.0 {
            return middle * span.smoothing(self.alpha_squared.sqrt());
        }
        let across = self.steepness() * span.width;
        let smoothing = if across == 0.0 { 1.0 } else { -libm::expm1(-across) / across };
        middle * smoothing * libm::exp(-self.steepness() * span.above)
    }

    pub fn integral(&self) -> f64 {
        self.length * self.mean(Span::new(0.0, self.length, 0.0))
    }

    /// The integral of φ².
    pub fn norm(&self) -> f64 {
        let [cosine, sine] = self.end;
        let length = self.length * libm::exp(-2.0 * self.steepness() * self.length);
        let argument = -4.0 * self.alpha_squared * self.length * self.length;
        let sines = if argument.abs() < 1.0 {
            // The Taylor series of the other branch, which cancels here.
            let series = (2..10).rev().fold(1.0, |rest, k| 1.0 + rest * argument / f64::from(2 * k * (2 * k + 1)));
            length * self.length * self.length * series / 3.0
        } else {
            (length - cosine * sine) / (2.0 * self.alpha_squared)
        };
        let cosines = (length + cosine * sine) / 2.0;
        (cosines + self.uptake * (sine * sine + self.uptake * sines)) / self.height(self.end).powi(2)
    }
}
