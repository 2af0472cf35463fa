namespace CoSim.Components.Vehicles.Rail;

/// <summary>
/// The quickest run of a point mass along a line, from stop to stop. With k = v^2 / 2 over the position s:
/// <code>
/// m (1 + rho) dk/ds = F - (A + B v + f_tunnel C v^2) - m g (gradient + c_curve / radius)
/// </code>
/// A pass backwards finds the speed from which the service brake still meets every limit and stop. A pass forwards drives with the
/// most force F that effort, power and acceleration allow, under that ceiling. The acceleration is constant within a cell.
/// </summary>
internal sealed class RunCalculation
{
    private readonly RailLine _line;
    private readonly RollingStock _stock;
    private readonly TrackGrid _track;
    private readonly Curve _effort;
    private readonly int _direction;
    private readonly List<RunPoint> _points = [];

    private RunCalculation(RailLine line, RollingStock stock, bool isReversed)
    {
        _line = isReversed ? line.Mirrored() : line;
        _direction = isReversed ? -1 : 1;
        _stock = stock;
        _track = new TrackGrid(_line, stock);
        _effort = new Curve([.. stock.TractiveEffort.Select(point => point.Speed)], [.. stock.TractiveEffort.Select(point => point.Force)]);
        _points.Add(new RunPoint(0, 0, 0, 0, 0, 0));
    }

    /// <exception cref="InputException">The train stalls.</exception>
    public static TrainRun Drive(RailLine line, RollingStock stock, bool isReversed) => new RunCalculation(line, stock, isReversed).Drive();

    /// <summary>The run that keeps to given speeds, whatever force that takes. Times rise from 0.</summary>
    public static TrainRun Follow(
        RailLine line, RollingStock stock, bool isReversed, IReadOnlyList<double> times, IReadOnlyList<double> speeds) =>
        new RunCalculation(line, stock, isReversed).Follow(times, speeds);

    private TrainRun Drive()
    {
        Dictionary<int, RailStop> stops = _line.Stops.ToDictionary(stop => _track.IndexOf(stop.Position));
        double[] ceiling = new double[_track.CellCount + 1], positions = _track.Positions;
        for (int cell = _track.CellCount - 1; cell > 0; cell--)
        {
            double limit = Math.Min(_track.SpeedLimit[cell], _track.SpeedLimit[cell - 1]);
            double braked = ceiling[cell + 1] + (_stock.Deceleration * (positions[cell + 1] - positions[cell]));
            ceiling[cell] = stops.ContainsKey(cell) ? 0 : Math.Min(limit * limit / 2, braked);
        }

        List<RunStop> calls = [];
        for (int cell = 0; cell < _track.CellCount; cell++)
        {
            double length = positions[cell + 1] - positions[cell], speed = _points[^1].Speed, kinetic = speed * speed / 2;
            double halfway = Math.Sqrt(2 * Math.Max(kinetic + (MostAcceleration(cell, speed) * length / 2), 0));
            double reached = kinetic + (MostAcceleration(cell, halfway) * length);

            // A train that is barely moving overshoots the estimate of its speed halfway.
            reached = reached > 0 ? reached : kinetic + (MostAcceleration(cell, speed) * length);
            double next = Math.Sqrt(2 * Math.Max(Math.Min(reached, ceiling[cell + 1]), 0));
            if (reached <= 0 && (ceiling[cell + 1] > 0 || speed == 0))
                throw Stall(cell);

            Move(cell, 2 * length / (speed + next), positions[cell + 1] - _line.Start, next);
            if (cell + 1 < _track.CellCount && stops.TryGetValue(cell + 1, out RailStop stop))
            {
                calls.Add(new RunStop(stop.Name, _direction * stop.Position, _points[^1].Time, _points[^1].Time + stop.Dwell));
                if (stop.Dwell > 0)
                    _points.Add(_points[^1] with { Time = calls[^1].Departure });
            }
        }

        return Finish(calls);
    }

    private TrainRun Follow(IReadOnlyList<double> times, IReadOnlyList<double> speeds)
    {
        _points[0] = _points[0] with { Speed = speeds[0] };
        for (int row = 1; row < times.Count; row++)
        {
            double seconds = times[row] - times[row - 1], length = seconds * (speeds[row] + speeds[row - 1]) / 2;
            int cell = Math.Max(_track.IndexOf(_line.Start + _points[^1].Distance + (length / 2)) - 1, 0);
            Move(cell, seconds, _points[^1].Distance + length, speeds[row]);
        }

        return Finish(RunStop.Find(_points, _direction * _line.Start, _direction));
    }

    private TrainRun Finish(IReadOnlyList<RunStop> stops) =>
        new([.. _points], stops, _direction * _line.Start, _direction, _stock.AuxiliaryPower);

    private InputException Stall(int cell) => new(
        default,
        $"the train stalls at {RailLineReader.Shown(_direction * _track.Positions[cell])} on a gradient of "
        + $"{Quantity.FromSi(_track.Gradient[cell], "permille")}; check its mass, tractive_effort and resistance, and their units");

    private double MostForce(double speed, double power) => Math.Min(_effort.At(speed), speed > 0 ? power / speed : double.MaxValue);

    private double MostAcceleration(int cell, double speed) => Math.Min(
        _stock.MaxAcceleration, (MostForce(speed, _stock.MaxPower) - Friction(cell, speed) - Climb(cell)) / _stock.InertialMass);

    private double Climb(int cell) => _stock.Mass * RollingStock.Gravity * _track.Gradient[cell];

    private double Friction(int cell, double speed) =>
        _stock.Resistance.A + (speed * (_stock.Resistance.B + (speed * _stock.Resistance.C * _track.DragFactor[cell])))
        + (_stock.Mass * RollingStock.Gravity * _stock.CurveResistance * _track.Curvature[cell]);

    // Adds the next point, with the work that it takes to get there.
    private void Move(int cell, double seconds, double distance, double speed)
    {
        RunPoint last = _points[^1];
        double length = distance - last.Distance, meanSpeed = Math.Sqrt(((last.Speed * last.Speed) + (speed * speed)) / 2);
        double gained = (_stock.InertialMass * ((speed * speed) - (last.Speed * last.Speed)) / 2) + (Climb(cell) * length);
        double friction = Friction(cell, meanSpeed) * length, work = gained + friction;
        double electricBraking = meanSpeed < _stock.MinRegenerationSpeed
            ? 0
            : Math.Min(-work, MostForce(meanSpeed, _stock.MaxBrakingPower) * length);
        double drawn = work >= 0 ? work / _stock.Efficiency : -electricBraking * _stock.Efficiency * _stock.Regeneration;
        _points.Add(new RunPoint(
            last.Time + seconds, distance, speed, last.Energy + drawn, last.Loss + friction + (drawn - work), last.Stored + gained));
    }
}
