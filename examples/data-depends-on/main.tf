resource "azurerm_resource_group" "main" {
  name     = "shop"
  location = "westeurope"
  tags     = { team = "payments" }
}

data "azurerm_resource_group" "main" {
  name       = "shop"
  depends_on = [azurerm_resource_group.main]
}

resource "azurerm_virtual_network" "main" {
  name                = "shop"
  resource_group_name = data.azurerm_resource_group.main.name
  location            = data.azurerm_resource_group.main.location
  address_space       = ["10.0.0.0/16"]
}

resource "azurerm_kubernetes_cluster" "main" {
  name                = "shop"
  resource_group_name = data.azurerm_resource_group.main.name
  location            = data.azurerm_resource_group.main.location
  dns_prefix          = "shop"

  default_node_pool {
    name       = "system"
    vm_size    = "Standard_D2s_v5"
    node_count = 3
  }

  identity {
    type = "SystemAssigned"
  }
}
