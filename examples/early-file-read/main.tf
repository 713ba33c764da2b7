variable "role_arn" {
  type = string
}

resource "archive_file" "code" {
  type        = "zip"
  source_dir  = "${path.module}/src"
  output_path = "${path.module}/function.zip"
}

resource "aws_lambda_function" "hello" {
  function_name    = "hello"
  role             = var.role_arn
  runtime          = "python3.13"
  handler          = "hello.handler"
  filename         = archive_file.code.output_path
  source_code_hash = filebase64sha256(archive_file.code.output_path)
}
