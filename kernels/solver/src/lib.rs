//! Assembly, constraints and the solution of finite-element systems.
