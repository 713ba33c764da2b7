variable "environment" {
  type    = string
  default = "dev"
}

resource "aws_vpc" "main" {
  cidr_block = "10.0.0.0/16"
  tags       = { Name = var.environment }
}

resource "aws_subnet" "private" {
  vpc_id     = aws_vpc.main.id
  cidr_block = "10.0.1.0/24"
}

module "web" {
  source     = "./modules/web"
  subnet_id  = aws_subnet.private.id
  depends_on = [aws_vpc.main]
}

output "vpc_id" {
  value = aws_vpc.main.id
}
