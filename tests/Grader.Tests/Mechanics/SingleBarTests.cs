using Grader.Mechanics;
using static Grader.Tests.Mechanics.Accuracy;
using static Grader.Tests.Mechanics.StructureShorthand;

namespace Grader.Tests.Mechanics;

public class SingleBarTests
{
    private const double L = 2,
        Steel = 200e9,
        EA = 40e6,
        P = 50e3,
        Q = 30e3;

    [Fact]
    public void A_uniform_bar_stretches_by_PL_over_EA()
    {
        var solution = FixedAtA(Bar(A, B, Steel, Circle(0.02)), P);
        var bar = solution.Members[0];
        var stress = P / Circle(0.02);

        Near(stress, bar.Stress(1));
        Near(stress / Steel, bar.Strain(1));
        Near(stress / Steel * L, bar.Elongation);
        Near(Steel * Circle(0.02) / L, bar.Stiffness);
        Near(new Vec(-P, 0), solution.Reaction(A));
        Assert.Equal(0, solution.Indeterminacy);
    }

    [Theory]
    [InlineData(0.05, 0.02)]
    [InlineData(0.1, 0.001)]
    [InlineData(0.001, 0.1)]
    [InlineData(1, 0.0001)]
    public void A_cone_stretches_by_4PL_over_pi_E_d1_d2(double d1, double d2)
    {
        double Diameter(double s) => d1 + (d2 - d1) * s / L;
        var solution = FixedAtA(Bar(A, B, Steel, new Profile(s => Circle(Diameter(s)))), P);

        Near(4 * P * L / (Math.PI * Steel * d1 * d2), solution.Displacement(B).X);
        Near(4 * P * 0.7 / (Math.PI * Steel * d1 * Diameter(0.7)), solution.Members[0].Displacement(0.7));
        Near(P / Circle(Math.Min(d1, d2)), solution.Members[0].MaxStress());
    }

    [Theory]
    [InlineData(0.1, 0.05)]
    [InlineData(0.1, 0.001)]
    [InlineData(0.0001, 1)]
    public void A_flat_taper_stretches_by_the_logarithm_of_its_widths(double b1, double b2)
    {
        const double Thickness = 0.01;
        var solution = FixedAtA(Bar(A, B, Steel, new Profile(s => Thickness * (b1 + (b2 - b1) * s / L))), P);

        Near(P * L * Math.Log(b2 / b1) / (Steel * Thickness * (b2 - b1)), solution.Members[0].Elongation);
    }

    [Fact]
    public void A_section_that_steps_within_a_member_acts_as_two_bars()
    {
        var solution = FixedAtA(Bar(A, B, new Profile(s => s < 0.77 ? 3 * EA : EA)), P);

        Near(P * 0.77 / (3 * EA) + P * (L - 0.77) / EA, solution.Displacement(B).X);
    }

    [Fact]
    public void A_hanging_bar_stretches_under_its_own_weight()
    {
        var solution = new Structure
        {
            Joints = Plane((0, 0), (0, -40)),
            Members = [Bar(A, B, Steel, 500e-6) with { LineLoad = 40 }],
            Supports = Pins(A),
        }.Solved();

        Near(3.2e6, solution.Members[0].MaxStress());
        Near(new Vec(0, -0.32e-3), solution.Displacement(B));
        Near(0.24e-3, solution.Members[0].Displacement(20));
        Near(new Vec(0, 1600), solution.Reaction(A));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.01)]
    public void A_truncated_cone_stretches_under_its_own_weight(double tip)
    {
        const double Weight = 77e3;
        var area = new Profile(s => Circle(1 + (tip - 1) * s / L));
        var solution = FixedAtA(Bar(A, B, Steel, area) with { LineLoad = Weight * area });

        Near(Weight * L * L * (1 + 2 * tip) / (6 * Steel), solution.Displacement(B).X);
    }

    [Fact]
    public void A_rising_line_load_gives_a_parabolic_force_and_a_cubic_displacement()
    {
        var bar = FixedAtA(Bar(A, B, EA) with { LineLoad = new Profile(s => Q * s / L) }).Members[0];

        Near(30e3, bar.Force(0));
        Near(1e-3, bar.Displacement(L));
        Near(Q * (L * L - 0.36) / (2 * L), bar.Force(0.6));
        Near(Q * (L * L * 0.6 - 0.216 / 3) / (2 * L * EA), bar.Displacement(0.6));
        Assert.Equal(0, bar.Force(L));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(25)]
    public void A_sinusoidal_line_load_is_integrated_exactly(int halfWaves)
    {
        var k = halfWaves * Math.PI / L;
        var bar = FixedAtA(Bar(A, B, EA) with { LineLoad = new Profile(s => Q * Math.Sin(k * s)) }).Members[0];

        Near(Q / k * (Math.Cos(k * 0.3) - Math.Cos(k * L)), bar.Force(0.3));
        Near(Q / (k * EA) * (Math.Sin(k * 0.3) / k - 0.3 * Math.Cos(k * L)), bar.Displacement(0.3));
        Near(-Q * L * Math.Cos(k * L) / (k * EA), bar.Elongation);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.01)]
    [InlineData(100)]
    public void A_rising_line_load_on_a_flat_taper_is_integrated_exactly(double ratio)
    {
        // With t = s / L: N = QL (1 − t²) / 2 and the rigidity is EA (1 + ct).
        var c = ratio - 1;
        var integral = (1 - 1 / (c * c)) * Math.Log(ratio) / c - 1 / (2 * c) + 1 / (c * c);
        var solution = FixedAtA(Bar(A, B, new Profile(s => EA * (1 + c * s / L))) with { LineLoad = new Profile(s => Q * s / L) });

        Near(Q * L * L / (2 * EA) * integral, solution.Displacement(B).X);
    }

    [Fact]
    public void A_sinusoidal_line_load_on_an_exponential_taper_is_integrated_exactly()
    {
        // N = Q (1 + cos ks) / k, and the section shrinks a hundredfold.
        var k = Math.PI / L;
        var c = Math.Log(100) / L;
        var bar = Bar(A, B, new Profile(s => EA * Math.Exp(-c * s))) with { LineLoad = new Profile(s => Q * Math.Sin(k * s)) };

        Near(Q / (k * EA) * (99 / c - 101 * c / (c * c + k * k)), FixedAtA(bar).Displacement(B).X);
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(1.97)]
    public void A_line_load_may_begin_part_way_along(double start)
    {
        var solution = FixedAtA(Bar(A, B, EA) with { LineLoad = new Profile(s => Q * Math.Max(0, s - start)) });
        var total = Q * (L - start) * (L - start) / 2;

        Near(-total, solution.Reaction(A).X);
        Near(total * (start + 2 * (L - start) / 3) / EA, solution.Displacement(B).X);
    }

    [Fact]
    public void The_largest_stress_is_found_between_the_ends()
    {
        var bar = FixedAtA(Bar(A, B, Steel, new Profile(s => 1e-4 * (1 + (s - 0.613) * (s - 0.613)))), -P).Members[0];

        Near(P / 1e-4, bar.MaxStress());
    }

    [Fact]
    public void A_member_declared_right_to_left_measures_s_and_its_line_load_from_the_right()
    {
        var solution = FixedAtA(Bar(B, A, EA) with { LineLoad = new Profile(s => Q * s / L) });

        Near(-Q * L / 2, solution.Members[0].Force(L));
        Near(Q * L / 2, solution.Reaction(A).X);
        Near(-Q * L * L / (6 * EA), solution.Displacement(B).X);
        Near(Q * (L * L * L - 0.125) / (6 * L * EA), solution.Members[0].Displacement(0.5));
    }

    [Fact]
    public void A_bar_free_to_take_up_heat_and_misfit_carries_no_force()
    {
        var solution = FixedAtA(Bar(A, B, EA) with { ThermalStrain = new Profile(s => 3e-4 * s * s), Misfit = 1e-3 });

        Assert.Equal(0, solution.Members[0].Force(0));
        Near(3e-4, solution.Members[0].Strain(1));
        Near(8e-4, solution.Members[0].Elongation);
        Near(1.8e-3, solution.Displacement(B).X);
    }

    private static Solution FixedAtA(Member member, double endLoad = 0) =>
        new Structure
        {
            Joints = Along(0, L),
            Members = [member],
            Supports = Pins(A),
            Loads = [Fx(B, endLoad)],
        }.Solved();
}
