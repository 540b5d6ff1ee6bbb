package org.dualbound.search.provider;

import org.dualbound.api.plugin.Provider;
import org.dualbound.search.SearchModel;

/** What all providers of this module share. */
abstract class SearchProvider implements Provider<SearchModel> {
  private final String id;
  private final String description;

  SearchProvider(String id, String description) {
    this.id = id;
    this.description = description;
  }

  @Override
  public final String id() {
    return id;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final Class<SearchModel> modelType() {
    return SearchModel.class;
  }
}
