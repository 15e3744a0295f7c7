//! One triangle's integrals, which hold for every half-wave, and its matrices at one.

use glam::DVec4;

use super::Problem;
use super::space::LINEAR;
use super::weak_form::{self, Moduli, Products};
use crate::base::simd::{Simd, load, store, zero};
use crate::fem::element::Orientation;
use crate::fem::element::basis::{Jet, mode_count};
use crate::fem::element::quadrature::Table;
use crate::fem::solver::{packed_index, packed_length};
use crate::geometry::Point;
use crate::mesh::map::{MappedPoint, TriangleMap};
use crate::mesh::{Mesh, Triangle};

/// A shape function at a point.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    pub value: f64,
    gradient: Point,
}

/// The rule is exact for a straight triangle under a linear stress. A curved one gets a point more each way.
pub fn quadrature(map: &TriangleMap, order: usize) -> &'static Table {
    Table::get(order, if map.is_straight() { order + 1 } else { order + 2 })
}

/// Appends the shape functions at a point: 1, x and y over the figure's `size`, and then the mesh's own.
pub fn push_shapes(mapped: &MappedPoint, jets: &[Jet], orientation: Orientation, size: f64, shapes: &mut Vec<Shape>) {
    shapes.push(Shape { value: 1.0, gradient: Point::ZERO });
    shapes.push(Shape { value: mapped.point.x / size, gradient: Point::X / size });
    shapes.push(Shape { value: mapped.point.y / size, gradient: Point::Y / size });

    let first = shapes.len();
    let gradient_of_xi = -mapped.d_eta.perp() / mapped.jacobian();
    let gradient_of_eta = mapped.d_xi.perp() / mapped.jacobian();
    for jet in jets {
        shapes.push(Shape { value: jet.value, gradient: jet.d_xi * gradient_of_xi + jet.d_eta * gradient_of_eta });
    }
    orientation.for_negated_modes(|number| {
        let shape = &mut shapes[first + number];
        *shape = Shape { value: -shape.value, gradient: -shape.gradient };
    });
}

pub struct Element {
    pub moduli: Moduli,
    /// The number of shape functions.
    pub count: usize,
    /// For each pair of shape functions, packed.
    products: Vec<Products>,
    /// ∫p a b dA for the compressive stress p, as a full square.
    geometric: Vec<f64>,
}

impl Element {
    pub fn new(problem: &Problem, mesh: &Mesh, triangle: &Triangle, order: usize) -> Self {
        let moduli = problem.moduli_of(triangle.region);
        let count = LINEAR + mode_count(order);
        let map = TriangleMap::new(mesh, triangle);
        let table = quadrature(&map, order);
        let orientation = Orientation::new(triangle, order);

        let mut shapes = Vec::with_capacity(count * table.points.len());
        let mut areas_and_stresses = Vec::with_capacity(table.points.len());
        for (&at, (weight, jets)) in table.points.iter().zip(table.rows()) {
            let mapped = map.at(at);
            push_shapes(&mapped, jets, orientation, problem.figure.size(), &mut shapes);
            areas_and_stresses.push((weight * mapped.jacobian(), moduli.e * problem.compression.at(mapped.point)));
        }

        let mut products = Vec::with_capacity(packed_length(count));
        let mut geometric = vec![0.0; count * count];
        for row in 0..count {
            for column in 0..=row {
                let mut sums = Products::default();
                let mut stressed = 0.0;
                for (shapes, &(area, stress)) in shapes.chunks_exact(count).zip(&areas_and_stresses) {
                    add_products(&mut sums, shapes[row], shapes[column], area);
                    stressed += area * stress * shapes[row].value * shapes[column].value;
                }
                products.push(sums);
                geometric[row * count + column] = stressed;
                geometric[column * count + row] = stressed;
            }
        }
        Self { moduli, count, products, geometric }
    }

    /// `row` is not less than `column`.
    pub fn products(&self, row: usize, column: usize) -> &Products {
        &self.products[packed_index(row, column)]
    }

    /// ∫a b dA for any two shape functions.
    pub fn mass(&self, a: usize, b: usize) -> f64 {
        self.products(a.max(b), a.min(b)).a_b
    }

    /// Writes K(k) − `shift` k² G for the first `count` shape functions, packed, with U, V and W side by side.
    pub fn write_matrix(&self, k: f64, shift: f64, count: usize, matrix: &mut Vec<f64>) {
        matrix.resize(packed_length(3 * count), 0.0);
        for row in 0..count {
            let rows = &mut matrix[packed_index(3 * row, 0)..packed_index(3 * row + 3, 0)];
            let (row_u, rest) = rows.split_at_mut(3 * row + 1);
            let (row_v, row_w) = rest.split_at_mut(3 * row + 2);
            let products = &self.products[packed_index(row, 0)..][..=row];
            let geometric = &self.geometric[row * self.count..][..=row];
            let block = |column: usize| {
                let mut block = weak_form::stiffness(&products[column], &self.moduli, k);
                let softening = shift * k * k * geometric[column];
                block[0][0] -= softening;
                block[1][1] -= softening;
                block[2][2] -= softening;
                block
            };
            for column in 0..row {
                let [u, v, w] = block(column);
                row_u[3 * column..][..3].copy_from_slice(&u);
                row_v[3 * column..][..3].copy_from_slice(&v);
                row_w[3 * column..][..3].copy_from_slice(&w);
            }
            // The block on the diagonal has only its lower triangle.
            let [u, v, w] = block(row);
            row_u[3 * row] = u[0];
            row_v[3 * row..].copy_from_slice(&v[..2]);
            row_w[3 * row..].copy_from_slice(&w);
        }
    }

    /// One shape function's rows of G times four fields.
    #[inline(always)]
    pub fn geometric_times<S: Simd>(&self, simd: S, row: usize, values: &[DVec4]) -> [DVec4; 3] {
        let mut sums = [zero(simd); 3];
        for (&entry, value) in self.geometric[row * self.count..][..self.count].iter().zip(values.chunks_exact(3)) {
            sums[0] += load(simd, value[0]) * entry;
            sums[1] += load(simd, value[1]) * entry;
            sums[2] += load(simd, value[2]) * entry;
        }
        [store(sums[0]), store(sums[1]), store(sums[2])]
    }

    /// xᵀ (k dK/dk) x for one field.
    pub fn energy_rate(&self, k: f64, field: &[[f64; 3]]) -> f64 {
        let mut sum = 0.0;
        for (row, &of_a) in field.iter().enumerate() {
            let products = &self.products[packed_index(row, 0)..][..=row];
            for (products, &of_b) in products.iter().zip(&field[..row]) {
                sum += 2.0 * weak_form::stiffness_rate(products, &self.moduli, k, of_a, of_b);
            }
            sum += weak_form::stiffness_rate(&products[row], &self.moduli, k, of_a, of_a);
        }
        sum
    }
}

#[inline(always)]
fn add_products(sums: &mut Products, a: Shape, b: Shape, area: f64) {
    let value = area * a.value;
    let gradient = area * a.gradient;
    sums.a_b += value * b.value;
    sums.a_bx += value * b.gradient.x;
    sums.a_by += value * b.gradient.y;
    sums.ax_b += gradient.x * b.value;
    sums.ax_bx += gradient.x * b.gradient.x;
    sums.ax_by += gradient.x * b.gradient.y;
    sums.ay_b += gradient.y * b.value;
    sums.ay_bx += gradient.y * b.gradient.x;
    sums.ay_by += gradient.y * b.gradient.y;
}
