# SYNTAX TEST "source.hcl.plansight"

run "creates" {
# <--- storage.type.block.hcl
  assert {
# ^^^^^^ storage.type.block.hcl
    condition = output.id != null
#               ^^^^^^ variable.language.hcl
  }
}
