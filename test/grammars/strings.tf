# SYNTAX TEST "source.hcl.plansight"

a = "x\n\q $${y} ${f({ k = "}" })} # z"
#     ^^ constant.character.escape.hcl
#       ^^ invalid.illegal.escape.hcl
#             ^ string.quoted.double.hcl - meta.interpolation.hcl
#                  ^ meta.embedded.line.hcl support.function.hcl
#                                  ^^^ string.quoted.double.hcl - meta.interpolation.hcl comment.line.hcl
b = "left open
c = 1
#   ^ constant.numeric.hcl - string.quoted.double.hcl
d = <<-EOT
#      ^^^ keyword.control.heredoc.hcl
  "\n ${local.x} EOT
# ^^^ string.unquoted.heredoc.hcl - constant.character.escape.hcl
#       ^^^^^ variable.language.hcl
#                ^^^ string.unquoted.heredoc.hcl
  %{~ if true ~}yes%{ endif }
#     ^^ keyword.control.hcl
#               ^^^ string.unquoted.heredoc.hcl - meta.directive.hcl
#                     ^^^^^ keyword.control.hcl
  EOT
# ^^^ keyword.control.heredoc.hcl
e = 2
#   ^ constant.numeric.hcl - string.unquoted.heredoc.hcl
