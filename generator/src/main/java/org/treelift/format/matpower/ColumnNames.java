package org.treelift.format.matpower;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** What {@code idx_bus} and its kin return, in order. That is not always the order of the columns. */
final class ColumnNames {
    private static final Map<String, String> OUTPUTS = Map.of(
            "idx_bus",
            "PQ PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN",
            "idx_brch",
            "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF MU_ST"
                    + " ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX",
            "idx_gen",
            "GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN PC1=11 PC2"
                    + " QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF",
            "idx_cost",
            "PW_LINEAR POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST");

    private ColumnNames() {}

    /** Empty for any other function. */
    static Map<String, Integer> of(String function) {
        Map<String, Integer> outputs = new LinkedHashMap<>();
        String names = OUTPUTS.get(function);
        if (names != null) {
            int value = 0;
            for (String output : names.split(" ", -1)) {
                String[] parts = output.split("=", -1);
                value = parts.length > 1 ? Integer.parseInt(parts[1]) : value + 1;
                outputs.put(parts[0], value);
            }
        }
        return outputs;
    }

    static Map<String, Integer> all() {
        Map<String, Integer> all = new HashMap<>();
        OUTPUTS.keySet().forEach(function -> all.putAll(of(function)));
        return all;
    }
}
