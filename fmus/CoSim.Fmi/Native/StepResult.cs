namespace CoSim.Fmi.Native;

/// <summary>What a step of FMI 3 reports besides its status. A step of FMI 2 leaves it alone.</summary>
internal struct StepResult
{
    public double Reached;
    public byte HasEvent;
    public byte Terminates;
    public byte IsEarly;
}
