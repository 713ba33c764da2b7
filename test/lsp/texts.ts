/** A module call whose `depends_on` defers a read inside it, which replaces a resource. */
export const HAZARD = {
  'main.tf': `resource "terraform_data" "base" {
  input = "one"
}

module "app" {
  source     = "./app"
  name       = "web"
  depends_on = [terraform_data.base]
}
`,
  'app/main.tf': `variable "name" {
  type = string
}

data "local_file" "settings" {
  filename = "\${var.name}.txt"
}

resource "terraform_data" "server" {
  triggers_replace = data.local_file.settings.content
}

output "id" {
  value = terraform_data.server.id
}
`,
};

export const UNDECLARED = 'output "o" {\n  value = var.absent\n}\n';
export const DECLARATION = 'variable "absent" {}\n';
