import org.jspecify.annotations.NullMarked;

/** The command line. It exports nothing. */
@NullMarked
module org.dualbound.app {
  requires ch.qos.logback.classic;
  requires ch.qos.logback.core;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.dataformat.yaml;
  requires commons.math3;
  requires de.siegmar.fastcsv;
  requires info.picocli;
  requires java.compiler;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.dhatim.fastexcel.reader;
  requires org.dualbound.engine;
  requires org.slf4j;
  requires org.yaml.snakeyaml;
  requires static org.jspecify;

  opens org.dualbound.app to
      info.picocli;

  provides ch.qos.logback.classic.spi.Configurator with
      org.dualbound.app.QuietLog;
}
