//! The operators that take objects of many types.

mod arithmetic;
mod et;
mod functions;

#[rustfmt::skip]
pub const OPERATORS: &[super::Operator] = &[
    arithmetic::ADD, arithmetic::SUBTRACT, arithmetic::MULTIPLY, arithmetic::DIVIDE, arithmetic::POWER,
    et::ET,
    functions::ABS,
];
