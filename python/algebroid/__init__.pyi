from ._api import *  # noqa: F403
from .functions import *  # noqa: F403
