/** The HTML report: one offline file with inline SVG and no script. */
@NullMarked
package org.dualbound.app.report;

import org.jspecify.annotations.NullMarked;
