/*
 * A pack of equal Thevenin cells (Plett, Battery Management Systems, vol. 1, ch. 2) with CoSim's storage port. Positive is
 * discharge. With the cell current I held over a step h:
 *
 *     soc' = soc - I h / capacity
 *     u'   = a u + (1 - a) r1 I,   a = exp(-h / (r1 c1))
 *     V'   = OCV(soc') - r0 I - u'
 *
 * The start values are those of the pack in scenarios/electric-bus, and are assumed.
 */
#include <math.h>
#include "model.h"

enum {
    SERIES, PARALLEL, INITIAL_SOC, MIN_SOC, MAX_SOC, CAPACITY, R0, R1, C1,
    MIN_VOLTAGE, MAX_VOLTAGE, MAX_DISCHARGE_CURRENT, MAX_CHARGE_CURRENT, OCV_0, OCV_10, OCV_50, OCV_90, OCV_100, FIRST_STEP,
    POWER_DEMAND, CURRENT_DEMAND,
    VOLTAGE, CURRENT, POWER, SOC, MAX_DISCHARGE_POWER, MAX_CHARGE_POWER, UNMET_POWER, STORED_ENERGY, LOSS_POWER,
    RC_VOLTAGE, COUNT
};

static const Variable variables[COUNT] = {
    [SERIES] = {"series", PARAMETER, "1", 270, "Cells in series"},
    [PARALLEL] = {"parallel", PARAMETER, "1", 6, "Strings in parallel"},
    [INITIAL_SOC] = {"initial_soc", PARAMETER, "1", 0.9, "State of charge at the start"},
    [MIN_SOC] = {"min_soc", PARAMETER, "1", 0.05, "Discharge stops here"},
    [MAX_SOC] = {"max_soc", PARAMETER, "1", 0.9, "Charge stops here"},
    [CAPACITY] = {"capacity", PARAMETER, "A.s", 72000, "Charge of one cell"},
    [R0] = {"r0", PARAMETER, "Ohm", 0.001, "Series resistance of one cell"},
    [R1] = {"r1", PARAMETER, "Ohm", 0.0005, "Resistance of its RC pair"},
    [C1] = {"c1", PARAMETER, "F", 40000, "Capacitance of its RC pair"},
    [MIN_VOLTAGE] = {"min_voltage", PARAMETER, "V", 1.5, "Lowest voltage of one cell"},
    [MAX_VOLTAGE] = {"max_voltage", PARAMETER, "V", 2.7, "Highest voltage of one cell"},
    [MAX_DISCHARGE_CURRENT] = {"max_discharge_current", PARAMETER, "A", 160, "Highest discharge current of one cell"},
    [MAX_CHARGE_CURRENT] = {"max_charge_current", PARAMETER, "A", 120, "Highest charge current of one cell"},
    [OCV_0] = {"ocv_0", PARAMETER, "V", 1.9, "Open-circuit voltage when empty"},
    [OCV_10] = {"ocv_10", PARAMETER, "V", 2.12, "Open-circuit voltage at 10 %"},
    [OCV_50] = {"ocv_50", PARAMETER, "V", 2.27, "Open-circuit voltage at 50 %"},
    [OCV_90] = {"ocv_90", PARAMETER, "V", 2.5, "Open-circuit voltage at 90 %"},
    [OCV_100] = {"ocv_100", PARAMETER, "V", 2.65, "Open-circuit voltage when full"},
    [FIRST_STEP] = {"first_step", PARAMETER, "s", 1, "Step for which the first limits hold; later ones assume the last step"},
    [POWER_DEMAND] = {"power_demand", INPUT, "W", 0, "Power asked of the pack"},
    [CURRENT_DEMAND] = {"current_demand", INPUT, "A", 0, "Current asked of the pack; unless 0, it takes the place of the power"},
    [VOLTAGE] = {"voltage", OUTPUT, "V", 0, "Terminal voltage at the end of the step"},
    [CURRENT] = {"current", OUTPUT, "A", 0, "Current over the step", 1},
    [POWER] = {"power", OUTPUT, "W", 0, "Mean terminal power over the step", 1},
    [SOC] = {"soc", OUTPUT, "1", 0, "State of charge"},
    [MAX_DISCHARGE_POWER] = {"max_discharge_power", OUTPUT, "W", 0, "The most that it can give in the next step"},
    [MAX_CHARGE_POWER] = {"max_charge_power", OUTPUT, "W", 0, "The most that it can take in the next step"},
    [UNMET_POWER] = {"unmet_power", OUTPUT, "W", 0, "Demand minus power", 1},
    [STORED_ENERGY] = {"stored_energy", OUTPUT, "J", 0, "Energy that a slow discharge would give"},
    [LOSS_POWER] = {"loss_power", OUTPUT, "W", 0, "Mean loss in the cells over the step", 1},
    [RC_VOLTAGE] = {"rc_voltage", LOCAL, "V", 0, "Voltage over the RC pair of one cell"},
};

enum { POINTS = 5, HALVINGS = 60 };
static const double point_soc[POINTS] = {0, 0.1, 0.5, 0.9, 1};

/* What a current does to one cell over a step. */
typedef struct { double current, soc, rc_voltage, voltage, power, loss; } Outcome;

/* The open-circuit voltage in V, and the energy held in J. */
static double open_circuit(const double *v, double soc, double *energy)
{
    const double *ocv = &v[OCV_0];
    double area = 0;
    int k = 0;
    for (; k < POINTS - 2 && soc > point_soc[k + 1]; k++)
        area += (point_soc[k + 1] - point_soc[k]) * (ocv[k] + ocv[k + 1]) / 2;
    double voltage = ocv[k] + (ocv[k + 1] - ocv[k]) * (soc - point_soc[k]) / (point_soc[k + 1] - point_soc[k]);
    *energy = v[CAPACITY] * (area + (soc - point_soc[k]) * (ocv[k] + voltage) / 2);
    return voltage;
}

static Outcome try_current(const double *v, double current, double h)
{
    double periods = h / (v[R1] * v[C1]), settled = v[R1] * current, moved = -expm1(-periods), before, after;
    Outcome next = {.current = current, .soc = v[SOC] - current * h / v[CAPACITY]};
    next.rc_voltage = v[RC_VOLTAGE] + (settled - v[RC_VOLTAGE]) * moved;
    open_circuit(v, v[SOC], &before);
    next.voltage = open_circuit(v, next.soc, &after) - v[R0] * current - next.rc_voltage;
    next.loss = current * (v[R0] * current + settled + (v[RC_VOLTAGE] - settled) * moved / periods);
    next.power = (before - after) / h - next.loss;
    return next;
}

static int is_within(const double *v, Outcome next, double power)
{
    return fabs(next.power) <= power && (next.current > 0 ? next.voltage >= v[MIN_VOLTAGE] : next.voltage <= v[MAX_VOLTAGE]);
}

/* As much of a current as the cell's limits allow, and as keeps the size of its power within the given one. */
static Outcome allow(const double *v, double current, double power, double h)
{
    double most = fmin(v[MAX_DISCHARGE_CURRENT], fmax(v[SOC] - v[MIN_SOC], 0) * v[CAPACITY] / h);
    double least = -fmin(v[MAX_CHARGE_CURRENT], fmax(v[MAX_SOC] - v[SOC], 0) * v[CAPACITY] / h);
    double good = 0, bad = clamp(current, least, most);
    Outcome whole = try_current(v, bad, h);
    if (bad == 0 || is_within(v, whole, power))
        return whole;
    for (int k = 0; k < HALVINGS; k++) {
        double middle = (good + bad) / 2;
        *(is_within(v, try_current(v, middle, h), power) ? &good : &bad) = middle;
    }
    return try_current(v, good, h);
}

static void publish_state(double *v, double h)
{
    double cells = v[SERIES] * v[PARALLEL], energy;
    open_circuit(v, v[SOC], &energy);
    v[STORED_ENERGY] = cells * energy;
    v[MAX_DISCHARGE_POWER] = cells * allow(v, INFINITY, INFINITY, h).power;
    v[MAX_CHARGE_POWER] = 0 - cells * allow(v, -INFINITY, INFINITY, h).power;
}

static const char *initialize(double *v)
{
    if (!(v[SERIES] > 0 && v[PARALLEL] > 0 && v[CAPACITY] > 0 && v[R1] > 0 && v[C1] > 0 && v[FIRST_STEP] > 0))
        return "series, parallel, capacity, r1, c1 and first_step must be above 0";
    double energy;
    v[SOC] = v[INITIAL_SOC];
    v[VOLTAGE] = v[SERIES] * open_circuit(v, v[SOC], &energy);
    publish_state(v, v[FIRST_STEP]);
    return NULL;
}

static void step(double *v, double h)
{
    double cells = v[SERIES] * v[PARALLEL], demand = v[POWER_DEMAND];
    Outcome next = v[CURRENT_DEMAND] != 0 || demand == 0
        ? allow(v, v[CURRENT_DEMAND] / v[PARALLEL], INFINITY, h)
        : allow(v, copysign(INFINITY, demand), fabs(demand) / cells, h);
    v[SOC] = next.soc;
    v[RC_VOLTAGE] = next.rc_voltage;
    v[VOLTAGE] = v[SERIES] * next.voltage;
    v[CURRENT] = v[PARALLEL] * next.current;
    v[POWER] = cells * next.power;
    v[LOSS_POWER] = cells * next.loss;

    /* What is left of the search for the current is no shortfall. */
    double unmet = v[CURRENT_DEMAND] != 0 ? (v[CURRENT_DEMAND] - v[CURRENT]) * v[VOLTAGE] : demand - v[POWER];
    v[UNMET_POWER] = fabs(unmet) > 1e-6 * cells ? unmet : 0;
    publish_state(v, h);
}

const Model model = {
    "battery", "{b07e34c9-1a85-4d2f-8e6b-73c5f9a0d412}", "A pack of Thevenin cells with the storage port",
    variables, COUNT, initialize, step,
};
