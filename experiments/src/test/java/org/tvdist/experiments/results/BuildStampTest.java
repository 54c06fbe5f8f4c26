package org.tvdist.experiments.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildStampTest {
    @ParameterizedTest
    @CsvSource({
        "a, false, $Format:%H$, 9.9+aaaaaaa",
        "a, true, $Format:%H$, 9.9+aaaaaaa-dirty.noon",
        "a, ${git.dirty}, $Format:%H$, 9.9+aaaaaaa-dirty.noon",
        "${git.commit.id}, ${git.dirty}, b, 9.9+bbbbbbb",
        "a, false, b, 9.9+bbbbbbb",
        "${git.commit.id}, ${git.dirty}, $Format:%H$, 9.9+built.noon"
    })
    void onlyACleanCommitNamesABuildOnItsOwn(String commit, String dirty, String exported, String name) {
        Properties values = new Properties();
        values.putAll(Map.of(
                "version",
                "9.9",
                "time",
                "noon",
                "commit",
                commit.repeat(40),
                "dirty",
                dirty,
                "exported",
                exported.repeat(40)));

        assertThat(new BuildStamp(values).name()).isEqualTo(name);
    }

    @Test
    void theBuildFillsTheStampIn() {
        assertThat(Provenance.commit())
                .matches("\\d+\\.\\d+\\.\\d+\\+(\\p{XDigit}{7}|(\\p{XDigit}{7}-dirty|built)\\.\\d{8}T\\d{6}Z)");
    }
}
