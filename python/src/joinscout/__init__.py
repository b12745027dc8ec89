"""A client of Joinscout: search a lake with a DataFrame, and add what you find."""

from joinscout.client import Client
from joinscout.explanation import Explanation
from joinscout.problems import JoinscoutError, JoinscoutWarning

__all__ = ["Client", "Explanation", "JoinscoutError", "JoinscoutWarning"]
