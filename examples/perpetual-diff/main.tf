resource "google_storage_bucket" "reports" {
  name     = "example-reports"
  location = "EU"

  labels = {
    team    = "data"
    created = formatdate("YYYY-MM-DD", timestamp())
  }
}
