# Six torsions, each coupled to the one before.
# Closed forms: the differences are independent von Mises angles, so Fourier coefficients are products of Bessel ratios.
# truth cos1 0.4276004931153 2.9e-05
# truth cos3 -0.02354330074964 5.4e-05
# truth cos6 0.5616672830163 4.9e-05
# truth p_cis 0.9756296737811 0.00098
# Its log evidence is 42.93931714564
manifold: {type: torus, dimension: 6}
density:
  type: expression
  log: "9 * cos(theta1 + 1.1) + 5 * cos(theta2 - theta1 - 0.7) + 12 * cos(theta3 - theta2 - 2) + 4 * cos(theta4 - theta3 + 0.4) + 7 * cos(theta5 - theta4 - 1.3) + 6 * cos(theta6 - theta5 + 2.2)"
integrands:
  cos1: "cos(theta1)"
  cos3: "cos(theta3)"
  cos6: "cos(theta6)"
  p_cis: "cos(theta2) > 0"
