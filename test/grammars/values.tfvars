# SYNTAX TEST "source.hcl.plansight"

tags = {
# <---- variable.other.property.hcl - storage.type.block.hcl
  team-name = "core"
# ^^^^^^^^^ variable.other.property.hcl
#              ^^^^ string.quoted.double.hcl
}
