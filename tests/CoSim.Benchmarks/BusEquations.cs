using CoSim.Components.Grid;
using CoSim.Components.Storage;
using CoSim.Components.Tables;
using CoSim.Components.Vehicles;

namespace CoSim.Benchmarks;

/// <summary>
/// The very equations that the components of scenarios/electric-bus use, called from one loop with local variables: no master, no
/// components, no ports. Like the co-simulation, it serves any step, cycle, cell and tariff.
/// </summary>
internal sealed class BusEquations(DriveCycle cycle, CellModel cell)
{
    private const double Start = 6 * 3600, ServiceEnd = 22 * 3600, Stop = 23 * 3600, Layover = 360, Cells = 270 * 6;

    private static readonly Settings s_bus = new()
    {
        ["mass"] = "11.5 t",
        ["pack_mass"] = Cells * 2.3 * 20 / 65,
        ["frontal_area"] = "8 m2",
        ["drag_coefficient"] = 0.65,
        ["gear_ratio"] = 22,
        ["motor"] = new Settings { ["power"] = "250 kW", ["torque"] = "970 Nm" },
        ["tariff"] = new Settings
        {
            ["price"] = "0.16 EUR/kWh",
            ["windows"] = new Settings[]
            {
                new() { ["from"] = "17:00", ["to"] = "21:00", ["price"] = "0.26 EUR/kWh" },
                new() { ["from"] = "22:00", ["to"] = "06:00", ["price"] = "0.10 EUR/kWh" },
            },
        },
    };

    private readonly RoadLoad _road = new(s_bus);
    private readonly Drivetrain _drivetrain = new(s_bus);
    private readonly Tariff _tariff = Tariff.Read(s_bus);

    public BusDay Run(double step)
    {
        var circuit = new CellCircuit(cell, 0.9, 0.05, 0.9);
        double period = cycle.Duration + Layover, tripStart = Start, price = 0, priceUntil = 0;
        double speed = 0, distance = 0, cost = 0, lowestSoc = 1, bought = 0, used = 0, lost = 0, stored = -Cells * circuit.StoredEnergy;
        int speedHint = 0, gradeHint = 0;
        for (double time = Start; time < Stop; time += step)
        {
            if (time >= tripStart + period && tripStart + period + cycle.Duration <= ServiceEnd)
                tripStart += period;
            double driven = time - tripStart, auxiliaries = time < ServiceEnd ? 8000 : 0;
            bool drives = driven < cycle.Duration;
            double target = drives ? cycle.SpeedSignal.At(driven + step, ref speedHint) : 0;
            double grade = drives ? cycle.GradeSignal!.Mean(driven, driven + step, ref gradeHint) : 0, mean = 0.5 * (speed + target);

            circuit.Prepare(step);
            double mostDischarge = Cells * circuit.Limit(1).Power, mostCharge = -Cells * circuit.Limit(-1).Power;
            if (!_road.IsSetTo(40, grade))
                _road.Set(40, grade);
            double wheel = _road.WheelPower(speed, target, step);
            double traction = wheel > 0
                ? _drivetrain.Drive(wheel, mean)
                : -_drivetrain.Brake(-wheel, mean, mostCharge + auxiliaries).Returned;
            double load = traction + auxiliaries;
            if (load > mostDischarge)
                throw new InvalidOperationException("The bus falls behind, which this loop does not model.");

            double charging = driven >= cycle.Duration + 20 ? Math.Min(200e3, mostCharge + load) : 0, grid = charging / 0.94;
            double current = circuit.CurrentFor((load - charging) / Cells), drop = circuit.Advance(current).MeanDrop;
            if (time >= priceUntil)
                price = _tariff.PriceAt(time, out priceUntil);

            lost += step * (grid - charging + traction - wheel + _road.ResistancePower(speed, target) + (Cells * current * drop));
            (cost, bought, used) = (cost + (grid * step * price), bought + (grid * step), used + (auxiliaries * step));
            (speed, distance, lowestSoc) = (target, distance + (mean * step), circuit.Soc < lowestSoc ? circuit.Soc : lowestSoc);
            stored += _road.ClimbingForce * mean * step;
        }

        return new BusDay(cost, lowestSoc, distance, (bought - used - lost - stored - (Cells * circuit.StoredEnergy)) / bought);
    }
}

/// <summary>What a loop gives for the day: the bill, the lowest state of charge, the distance and the ledger's relative residual.</summary>
internal readonly record struct BusDay(double Cost, double LowestSoc, double Distance, double Residual);
