package org.riemannstein.expressions.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.riemannstein.expressions.Fixtures.LINE;
import static org.riemannstein.expressions.Fixtures.program;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.expressions.DensityProgram;

class LikelihoodFunctionsTest {
  /** From mpmath at 40 digits, but for the rows at 0, which are from the power series. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          log(besseli0(x)); 1e-05; 2.4999999999843754e-11; 4.9999999999375e-06
          log(besseli0(x)); -3.0; 1.585307621813421; -0.8099852939565045
          log(besseli0(x)); 39.9; 37.14104646268386; 0.9873881053768654
          log(besseli0(x)); 40.1; 37.338530425639895; 0.9874514179582989
          log(besseli0(x)); 100000000.0; 99999989.8707211; 0.999999995
          besseli0(x); 2.0; 2.2795853023360673; 1.590636854637329
          besseli1(x); -2.0; -1.590636854637329; 1.4842668750174028
          besseli1(x); 1e-100; 5e-101; 0.5
          besseli1(x); 300.0; 4.468381385036955e+128; 4.4609527633182624e+128
          log(-besseli1(x)); -2000.0; 1995.2804226901287; -0.9997500937969058
          logbesseli1(x); 5000.0; 4994.822389863586; 0.9999000150030007
          besseli(-3, x); -2.0; -0.21273995923985264; 0.36983850883895925
          log(besseli(-0.5, x)); 1.0; 0.20798947783829974; 0.2615941559557649
          log(besseli(-0.5, x)); 45.0; 42.17773022191017; 0.9888888888888889
          log(besseli(2.5, x)); 7.0; 4.650271340524257; 0.9977000075904705
          log(besseli(28, x)); 28.0; 12.161687349255464; 1.4053713042731402
          log(besseli(29, x)); 29.0; 12.67696560877084; 1.4056732802717964
          log(besseli(41, x)); 0.001; -425.6712126167347; 41000.00001190476
          log(besseli(499, x)); 10.0; -1801.9563345517965; 49.909999002194766
          log(besseli(499, x)); 3000.0; 2953.6658243670795; 1.0135768174909388
          log_besseli(x, 2); 0.001; 0.8239432215214312; -0.05067732867926076
          log_besseli(x, 100); 3.0; 96.73450869049096; -0.030147014763742846
          log_besseli(x, 5); 60.0; -133.54835497187997; -3.1880395457981554
          normcdf(x); -30.0; 4.906713927148187e-198; 1.4736461348785476e-196
          normcdf(x); 0.5; 0.6914624612740131; 0.35206532676429947
          log(normcdf(x)); -1000000.0; -500000000014.73444; 1000000.000001
          log(normcdf(x)); -15.1; -117.64297197113264; 15.165656609995875
          log(normcdf(x)); -14.9; -114.62975441814696; 14.966522670996588
          log(normcdf(x)); -1.0; -1.8410216450092636; 1.525135276160981
          log(normcdf(x)); 9.0; -1.1285884059538405e-19; 1.0279773571668915e-18
          log(1 - normcdf(x)); 50.0; -1254.8313611394199; -50.019984031905636
          log_normcdf(x); -50.0; -1254.8313611394199; 50.019984031905636
          log(besseli0(x)); 0; 0; 0
          log(1 + besseli1(x)); 0; 0; 0.5
          """)
  void matchesValuesAndSlopes(String text, double x, double value, double slope) {
    DensityProgram program = program(text, LINE);
    double[] point = {x};
    assertThat(program.value(point)).isCloseTo(value, within(1e-12 * Math.abs(value)));
    assertThat(program.gradient(point)[0]).isCloseTo(slope, within(1e-10 * Math.abs(slope)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"besseli(0.5, -x)", "besseli(-1.5, x)", "log_besseli1(-x)", "normcdf(sqrt(-x))"})
  void hasNoValueOutsideTheDomain(String text) {
    assertThat(program(text, LINE).value(new double[] {2})).isNaN();
  }
}
