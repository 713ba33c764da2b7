/** A read that waits for a network, and a server that is replaced whenever that read is deferred. */
export const DEFERRED_AMI = `
resource "aws_vpc" "main" {
  cidr_block = "10.0.0.0/16"
}
data "aws_ami" "base" {
  owners     = ["self"]
  depends_on = [aws_vpc.main]
}
resource "aws_instance" "web" {
  count = 2
  ami   = data.aws_ami.base.id
}
resource "aws_s3_bucket" "logs" {
  bucket = "logs"
  tags   = { image = data.aws_ami.base.name, vpc = aws_vpc.main.id }
}
`;

/** The same through a `depends_on` on a module call. */
export const DEFERRED_MODULE = `
resource "aws_vpc" "main" {}
module "web" {
  source     = "./web"
  for_each   = toset(["a", "b"])
  name       = "web-\${each.key}"
  depends_on = [aws_vpc.main]
}
--- web/main.tf
variable "name" {}
data "aws_ami" "base" {}
resource "aws_instance" "server" {
  ami = data.aws_ami.base.id
}
output "id" {
  value = aws_instance.server.id
}
`;
