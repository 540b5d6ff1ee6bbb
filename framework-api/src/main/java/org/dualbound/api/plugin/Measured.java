package org.dualbound.api.plugin;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.time.temporal.ChronoUnit;

/** Says what a record's component measures, as {@link Parameter#duration} and its like do. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Measured {
  /** What it measures. */
  Quantity value();

  /** The unit of a duration. By default it is the instance's. */
  ChronoUnit unit() default ChronoUnit.FOREVER;
}
