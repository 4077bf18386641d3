# The points bring their scores, so there is no density. The mean is I1(2) / I0(2) = 0.6977746579640.
manifold: doughnut
points: sprinkles
integrands: {height: glaze(x3) / 2}
