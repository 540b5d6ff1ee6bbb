package org.dualbound.linear.sof;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;

/** A piece of a document that knows its place, for messages. */
record Located(String path, JsonNode json) {
  boolean has(String key) {
    return json.hasNonNull(key);
  }

  Located get(String key) {
    if (!has(key)) {
      throw error("has no '" + key + "'. Add it, as StochOptFormat 1 requires.");
    }
    return new Located(path.isEmpty() ? key : path + "." + key, json.get(key));
  }

  /** Returns the members of an object that may be left out. */
  Map<String, Located> members(String key) {
    Map<String, Located> members = new LinkedHashMap<>();
    if (has(key)) {
      Located object = get(key);
      if (!object.json.isObject()) {
        throw object.error("must be an object.");
      }
      object.json.fieldNames().forEachRemaining(name -> members.put(name, object.get(name)));
    }
    return members;
  }

  /** Returns the elements of a list that may be left out. */
  List<Located> list(String key) {
    if (!has(key)) {
      return List.of();
    }
    Located list = get(key);
    if (!list.json.isArray()) {
      throw list.error("must be a list.");
    }
    return IntStream.range(0, list.json.size())
        .mapToObj(i -> new Located(list.path + "[" + i + "]", list.json.get(i)))
        .toList();
  }

  double number() {
    if (!json.isNumber()) {
      throw error("must be a number.");
    }
    return json.doubleValue();
  }

  double chance() {
    if (!(number() >= 0 && number() <= 1)) {
      throw error("is " + json + ". Give a probability from 0 to 1.");
    }
    return number();
  }

  String text() {
    if (!json.isTextual()) {
      throw error("must be a text.");
    }
    return json.textValue();
  }

  InputException error(String what) {
    return new InputException((path.isEmpty() ? "The document" : "'" + path + "'") + " " + what);
  }
}
