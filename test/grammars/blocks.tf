# SYNTAX TEST "source.hcl.plansight"

resource "aws_instance" "web" {
# <-------- storage.type.block.hcl
#                       ^^^^^ entity.name.type.label.hcl
  count = var.on ? 1e3 : 0 // why
# ^^^^^ variable.other.property.hcl
#         ^^^ variable.language.hcl
#                  ^^^ constant.numeric.hcl
#                          ^^^^^^ comment.line.hcl
  lifecycle { prevent_destroy = true }
# ^^^^^^^^^ storage.type.block.hcl
#             ^^^^^^^^^^^^^^^ variable.other.property.hcl
#                               ^^^^ constant.language.hcl
  größe = a.null == true-ish
# ^^^^^ variable.other.property.hcl
#           ^^^^ variable.other.member.hcl
#                ^^ keyword.operator.hcl
#                   ^^^^^^^^ variable.other.readwrite.hcl
  type = list(object({ a = string }))
#        ^^^^ support.type.hcl
#                          ^^^^^^ support.type.hcl
  arn = provider::aws::arn_parse(setunion(x)...)
#       ^^^^^^^^^^^^^^^ entity.name.namespace.hcl
#                      ^^^^^^^^^ support.function.hcl
#                                ^^^^^^^^ support.function.hcl
#                                           ^^^ keyword.operator.hcl
  ids = [
    for k in { a = 1 } : k if k != null
#   ^^^ keyword.control.hcl
#         ^^ keyword.control.hcl
#                          ^^ keyword.control.hcl
  ]
  /* a = 1 */ b = c.*.d
#    ^^^^^ comment.block.hcl
#             ^ variable.other.property.hcl
}
locals {}
# <------ storage.type.block.hcl - meta.block.body.hcl
