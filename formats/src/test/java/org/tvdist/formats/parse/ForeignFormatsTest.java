package org.tvdist.formats.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tvdist.formats.Fixtures.changed;
import static org.tvdist.formats.Fixtures.distance;
import static org.tvdist.formats.Fixtures.read;
import static org.tvdist.formats.Fixtures.text;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.RefusalException;

class ForeignFormatsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        // ~->[DNET-1]->~&bnet a {&};                                  | Netica      | .xdsl
        {"class": "BayesianNetwork", "states": []}                     | pomegranate | BIF
        c comment&jpc 1&L 0 0 1&                                       | Juice       | .psdd
        (2 2)&v 0 0&EOF                                                | Juice       | JSON
        '# a coin&1&&1&4&2&2&0  0.25&1  0.75&'                         | libDAI      | UAI
        <x:XMLBIF xmlns:x="urn:x"><x:network/></x:XMLBIF>              | UnBBayes    | Hugin
        {"weights_": [1], "means_": [[0]], "covariances_": [1]}        | Gaussian    | discrete
        {"startprob_": [1], "transmat_": [[1]], "_covars_": [[1]]}     | Gaussian    | discrete
        {"type": "mixture", "classes": [{"mu": 0, "sigma": 1}]}        | Gaussian    | discrete
        {"startprob_": [1], "transmat_": [[1]], "lambdas_": [[3]]}     | Poisson     | discrete
        Transition matrix& toS1 toS2&fromS1 1 0&fromS2 0 1&&Response parameters& | depmixS4 | hmm
        """)
    void aForeignFileIsNamedWithAWayOut(String lines, String name, String wayOut) {
        assertThatThrownBy(() -> read(lines.replace('&', '\n')))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll(name, wayOut);
    }

    @Test
    void aDiscreteModelMayStillListItsMeans() {
        assertThat(distance(
                        changed("mixture.p.json", "\"type\"", "\"means\": [1, 2], \"type\""), text("mixture.p.json")))
                .isZero();
    }
}
