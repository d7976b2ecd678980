#include "planner/rights.h"

#include "pg/nodes.h"

extern "C" {
#include <miscadmin.h>
#include <utils/acl.h>
#include <utils/rls.h>
}

namespace summaries::planner {

Rights::Rights(PlannerInfo* root, const RelOptInfo* rel)
    : table_(root->simple_rte_array[rel->relid]->relid),
      view_owner_(rel->userid),
      has_row_security_(root->simple_rte_array[rel->relid]->securityQuals != NIL ||
                        check_enable_rls(table_, InvalidOid, true) == RLS_ENABLED) {
  // A partition that is tracked by itself is read under the policies of its parent.
  for (Index at = rel->relid;
       root->append_rel_array != nullptr && root->append_rel_array[at] != nullptr;) {
    at = root->append_rel_array[at]->parent_relid;
    under_hidden_policy_ |= root->simple_rte_array[at]->securityQuals != NIL;
  }
  for (const PlannerInfo* outer = root->parent_root; outer != nullptr; outer = outer->parent_root) {
    for (const auto* entry : pg::Each<RangeTblEntry>(outer->parse->rtable))
      behind_barrier_ |= entry->security_barrier;
  }
}

bool Rights::may_read(AttrNumber column) const {
  const auto is_granted = [&](Oid user) {
    return pg_class_aclcheck(table_, user, ACL_SELECT) == ACLCHECK_OK ||
           pg_attribute_aclcheck(table_, column, user, ACL_SELECT) == ACLCHECK_OK;
  };
  return !has_row_security_ && is_granted(GetUserId()) &&
         (!OidIsValid(view_owner_) || is_granted(view_owner_));
}

}  // namespace summaries::planner
