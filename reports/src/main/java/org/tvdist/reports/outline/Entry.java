package org.tvdist.reports.outline;

import java.util.List;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.study.Study;

/**
 * A figure of the report.
 *
 * @param id the stem of its files
 * @param studies those that it shows, all of one origin
 */
public record Entry(String id, String heading, List<Study> studies, Figure figure) {
    /** Returns the first study, which for most figures is the only one. */
    public Study study() {
        return studies.get(0);
    }
}
