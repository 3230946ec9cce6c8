//! Least squares with a fixed set of columns, for the second method.

/// Keeps the weights of nearly dependent columns small.
const RIDGE: f64 = 3e-13;

/// The factors Q and R of a matrix with the ridge below it, by modified Gram–Schmidt.
pub struct Fit {
    orthonormal: Vec<Vec<f64>>,
    triangle: Vec<Vec<f64>>,
}

impl Fit {
    pub fn new(columns: Vec<Vec<f64>>) -> Self {
        let mut fit = Self { orthonormal: Vec::new(), triangle: Vec::new() };
        for column in columns {
            let (mut parts, mut rest) = fit.project(column);
            rest.push(RIDGE);
            let length = rest.iter().map(|value| value * value).sum::<f64>().sqrt();
            parts.push(length);
            fit.orthonormal.push(rest.iter().map(|value| value / length).collect());
            fit.triangle.push(parts);
        }
        fit
    }

    fn project(&self, mut rest: Vec<f64>) -> (Vec<f64>, Vec<f64>) {
        rest.resize(rest.len() + self.orthonormal.len(), 0.0);
        let remove = |direction: &Vec<f64>| {
            let part: f64 = direction.iter().zip(&rest).map(|(a, b)| a * b).sum();
            rest.iter_mut().zip(direction).for_each(|(rest, along)| *rest -= part * along);
            part
        };
        (self.orthonormal.iter().map(remove).collect(), rest)
    }

    /// The weight of each column in `samples`.
    pub fn weights(&self, samples: Vec<f64>) -> Vec<f64> {
        if samples.iter().all(|&sample| sample == 0.0) {
            return vec![0.0; self.triangle.len()];
        }
        let (mut weights, _) = self.project(samples);
        for (index, column) in self.triangle.iter().enumerate().rev() {
            let weight = weights[index] / column[index];
            weights.iter_mut().zip(column).for_each(|(earlier, entry)| *earlier -= weight * entry);
            weights[index] = weight;
        }
        weights
    }
}
