variable "subnet_id" {
  type = string
}

data "aws_ami" "base" {
  most_recent = true
  owners      = ["self"]
}

resource "aws_instance" "server" {
  ami           = data.aws_ami.base.id
  instance_type = "t3.small"
  subnet_id     = var.subnet_id
}
