package org.tvdist.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tvdist.formats.Fixtures.distance;
import static org.tvdist.formats.Fixtures.read;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Zeros that a tool found by subtraction, and wrote with their rounding error. */
class NegativeZerosTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"type\": \"mixture\", \"weights\": [1], \"components\": [[[0.4, 0.6, @]]]}",
                "{\"type\": \"mixture\", \"weights\": [1, @], \"components\": [[0.5], [0.1]]}",
                "{\"type\": \"mixture\", \"weights\": [1], \"components\": [[0.5, @]]}",
                "{\"type\": \"circuit\", \"gates\": [{\"id\": 0, \"variable\": 0, \"table\": [0.4, 0.6, @]}]}",
                "{\"type\": \"markov-network\", \"variables\": [\"a\"], \"factors\": [{\"scope\": [0], \"table\": [0.4, 0.6, @]}]}",
                "{\"type\": \"wta\", \"nodes\": [{\"id\": 0, \"variable\": 0, \"table\": [[0.4], [0.6], [@]]}]}",
                "net {} node a { states = (x y z); } potential (a) { data = (0.4 0.6 @); }",
                "network n {} variable a { type discrete [3] {x, y, z}; } probability (a) { table 0.4, 0.6, @; }",
                "BAYES 1 3 1 1 0 3 0.4 0.6 @",
                "MARKOV 1 3 1 1 0 3 0.4 0.6 @",
                "class,variable,outcome,estimate,weight\n1,a,x,1,1\n1,a,y,@,1",
                ",a,b\na,1,@\nb,0.5,0.5"
            })
    void oneIsReadAsZeroWithAWarningAndALargerOneIsRefused(String file) {
        ModelFile rounded = read(file.replace("@", "-1.1920929E-7"));
        assertThat(distance(rounded, read(file.replace("@", "0")))).isZero();
        assertThat(rounded.warnings()).anyMatch(warning -> warning.contains("read as 0; the lowest is -1.1920929E-7"));
        assertThatThrownBy(() -> read(file.replace("@", "-1e-4"))).hasMessageContaining("negative");
    }

    @Test
    void besideTinyWeightsATinyNegativeOneIsNoZero() {
        assertThatThrownBy(() -> read("MARKOV 1 2 1 1 0 2 3e-7 -1e-7")).hasMessageContaining("negative");
    }
}
