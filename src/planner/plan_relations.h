// Finds the planner's relations that the nodes of a finished plan stand for.
#pragma once

#include <optional>

#include "planner/hooks.h"

namespace summaries::planner {

// Base relations of one level of a query.
struct PlanRelations {
  std::size_t level;  // among a survey's roots
  Relids relids;
};

class RelationFinder {
 public:
  explicit RelationFinder(const Survey& survey) : survey_(survey) {}

  // The table, function or the like that a node returns the rows of, with all its partitions.
  std::optional<PlanRelations> scanned_by(const Plan* node) const;
  std::optional<PlanRelations> joined_by(const Plan* join) const;

  // Their aliases, in the order of the query.
  String names(const PlanRelations& relations) const;

 private:
  struct Place {
    std::size_t level;
    Index relid;
    bool operator==(const Place& other) const = default;
  };

  std::optional<Place> place_of(Index flattened) const;
  Place top_of(Place place, bool only_tables) const;
  std::optional<Place> outer_place(Place place) const;
  void add_scans(const Plan* node, Vector<Place>& places) const;

  const Survey& survey_;
};

// The estimate for some relations in a survey of the same query, if the planner made one.
std::optional<double> estimated_rows(const Survey& survey, const PlanRelations& relations);

bool is_join(const Plan* node);

}  // namespace summaries::planner
