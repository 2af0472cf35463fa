/*
 * Decides how hard a bus charges at the terminal. A proportional controller drives the state of charge to a target, and the
 * target drops to a reserve while electricity is dear:
 *
 *     target       = price > price_limit ? reserve_soc : target_soc
 *     power_demand = max_power * clamp(gain * (target - soc), 0, 1)
 */
#include "model.h"

enum { GAIN, MAX_POWER, TARGET_SOC, RESERVE_SOC, PRICE_LIMIT, SOC, PRICE, POWER_DEMAND, TARGET, COUNT };

static const Variable variables[COUNT] = {
    [GAIN] = {"gain", TUNABLE, "1", 20, "Share of max_power per unit of missing charge"},
    [MAX_POWER] = {"max_power", PARAMETER, "kW", 200, "Rating of the charger"},
    [TARGET_SOC] = {"target_soc", TUNABLE, "1", 0.9, "State of charge to aim for"},
    [RESERVE_SOC] = {"reserve_soc", TUNABLE, "1", 0.5, "State of charge to aim for while electricity is dear"},
    [PRICE_LIMIT] = {"price_limit", TUNABLE, "EUR/kWh", 0.2, "Electricity is dear above this price"},
    [SOC] = {"soc", INPUT, "1", 0.9, "State of charge of the pack"},
    [PRICE] = {"price", INPUT, "EUR/kWh", 0, "Price of electricity now"},
    [POWER_DEMAND] = {"power_demand", OUTPUT, "kW", 0, "Power asked of the charger", 1},
    [TARGET] = {"aimed_soc", OUTPUT, "1", 0, "State of charge aimed for now", 1},
};

static void step(double *v, double seconds)
{
    (void)seconds;
    v[TARGET] = v[PRICE] > v[PRICE_LIMIT] ? v[RESERVE_SOC] : v[TARGET_SOC];
    v[POWER_DEMAND] = v[MAX_POWER] * clamp(v[GAIN] * (v[TARGET] - v[SOC]), 0, 1);
}

static const char *initialize(double *v)
{
    step(v, 0);
    return v[GAIN] < 0 || v[MAX_POWER] < 0 ? "gain and max_power must not be negative" : NULL;
}

const Model model = {
    "energy_manager", "{5d1c7a52-6f0e-4b8a-9c37-e2a4b19f0d61}", "Charges a bus to a target that depends on the price of electricity",
    variables, COUNT, initialize, step,
};
