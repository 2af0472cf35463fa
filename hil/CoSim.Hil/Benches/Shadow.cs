using CoSim.Components.Storage;
using CoSim.Hil.Devices;

namespace CoSim.Hil.Benches;

/// <summary>A cell model that is fed the measured current, reading by reading. Its error is its voltage minus the measured one.</summary>
internal sealed class Shadow(ModuleModel model)
{
    private const int MostPoints = 4000;

    private readonly CellCircuit _circuit = model.CreateCircuit();
    private readonly List<(double Time, double Measured, double Model)> _points = [];
    private double _time;
    private long _count;
    private long _stride = 1;
    private double _squares;
    private double _worst;

    public double Voltage => model.Series * _circuit.Voltage;

    public void Add(double time, in Reading reading)
    {
        if (time - _time > 1e-9)
        {
            _circuit.Prepare(time - _time);
            _circuit.Advance(reading.Current / model.Parallel);
            _time = time;
        }

        double error = Math.Abs(Voltage - reading.Voltage);
        _squares += error * error;
        _worst = Math.Max(_worst, error);
        Keep((time, reading.Voltage, Voltage));
    }

    public void Report(Findings findings, string name)
    {
        if (_count < 2)
            return;
        findings.Add($"{name}.shadow_rmse", Quantity.FromSi(Math.Sqrt(_squares / _count), "mV"));
        findings.Add($"{name}.shadow_max_error", Quantity.FromSi(_worst, "mV"));
        double[] times = [.. _points.Select(point => point.Time)];
        findings.Add(new Figure($"{name}: measured and modelled voltage", "Time [s]", "Voltage under test [V]",
        [
            new Series("measured", SeriesStyle.Line, times, [.. _points.Select(point => point.Measured)]),
            new Series("model", SeriesStyle.Dashed, times, [.. _points.Select(point => point.Model)]),
        ])
        { Caption = "The model runs on the measured current, and has no effect on the run." });
        findings.Add(new Figure($"{name}: error of the model", "Time [s]", "Model minus measured [mV]",
            [new Series("error", SeriesStyle.Line, times, [.. _points.Select(point => 1000 * (point.Model - point.Measured))])]));
    }

    private static (double, double, double) Worse((double, double Measured, double Model) a, (double, double Measured, double Model) b) =>
        Math.Abs(a.Model - a.Measured) >= Math.Abs(b.Model - b.Measured) ? a : b;

    // Each point stands for a stride of readings and is the worst of them, so memory is bounded and no peak is lost.
    private void Keep((double, double, double) point)
    {
        if (_count++ % _stride != 0)
        {
            _points[^1] = Worse(_points[^1], point);
            return;
        }

        if (_points.Count == MostPoints)
        {
            for (int index = 0; index < MostPoints / 2; index++)
                _points[index] = Worse(_points[2 * index], _points[(2 * index) + 1]);
            _points.RemoveRange(MostPoints / 2, MostPoints / 2);
            _stride *= 2;
        }

        _points.Add(point);
    }
}
