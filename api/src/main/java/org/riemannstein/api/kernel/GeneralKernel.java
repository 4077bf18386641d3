package org.riemannstein.api.kernel;

/** A kernel that is not radial, and so applies the operator itself, a pair at a time. */
public interface GeneralKernel extends Kernel {
  /**
   * Returns the Stein kernel at a pair. For order 2 that is τₓτᵧk, with τh = D : hess h + b · grad
   * h. For order 1 it is Σᵢ (D∇ + b)ᵢ in x times (D∇ + b)ᵢ in y, applied to k.
   */
  double stein(int order, Site x, Site y);
}
